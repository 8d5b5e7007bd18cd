//! Removes the marks that substitution leaves and nobody would write. It never does the student's
//! work.

use super::{Expr, Op};

impl Expr {
    pub fn tidied(&self) -> Self {
        let expr = self.map(&mut Self::tidied);
        let Self::Binary(op, left, right) = &expr else { return expr };
        let algebra = |side: &Self| side.names().next().is_some();
        match op {
            // x^1 → x
            Op::Pow if right.is_plain(1) => (**left).clone(),
            // 1x → x
            Op::Mul if left.is_plain(1) && algebra(right) => (**right).clone(),
            // 0x + 3 → 3
            Op::Add if matches!(&**left, Self::Binary(Op::Mul, zero, term) if zero.is_plain(0) && term.as_name().is_some()) => {
                (**right).clone()
            }
            // -1x → -x
            Op::Mul if left.is_plain(-1) && algebra(right) => Self::Neg(right.clone()),
            // x + 0 → x
            Op::Add | Op::Sub if right.is_plain(0) && algebra(left) => (**left).clone(),
            // x + -3 → x - 3, while 8 + (-3) is a question and stays
            Op::Add if algebra(&expr) => match right.without_minus() {
                Some(positive) => Self::binary(Op::Sub, (**left).clone(), positive).tidied(),
                None => expr,
            },
            _ => expr,
        }
    }

    /// The term with the minus sign that it opens with taken off.
    pub fn without_minus(&self) -> Option<Self> {
        match self {
            Self::Number(numeral) if numeral.is_negative() => Some(Self::Number(numeral.negated())),
            Self::Neg(inner) => Some((**inner).clone()),
            Self::Binary(Op::Mul, left, right) => {
                Some(Self::binary(Op::Mul, left.without_minus()?, (**right).clone()))
            }
            _ => None,
        }
    }
}
