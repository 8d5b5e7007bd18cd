//! Powers, roots, logarithms and trigonometry: exact where they can be, and otherwise good to 45
//! figures.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::LazyLock;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_float::round::mode::HalfEven;
use dashu_float::{ConstCache, FBig};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::num::{Computed, MathError, Num};
use crate::limits;

type Float = FBig<HalfEven, 2>;

const FLOAT_BITS: usize = 256;
/// e to this power is near the largest value that is kept.
const LARGEST_EXPONENT: i64 = 2700;
const HIGHEST_EXACT_ROOT: i64 = 1000;
/// Up to here, a root of a whole number is quicker than a logarithm and an exponential.
const HIGHEST_DIRECT_ROOT: i64 = 12;

fn float(ratio: &RBig) -> Float {
    ratio.to_float::<HalfEven, 2>(FLOAT_BITS).value().with_precision(FLOAT_BITS).value()
}

fn rational(value: Float) -> Result<RBig, MathError> {
    RBig::try_from(value).map_err(|_| MathError::TooLarge)
}

fn from_float(value: Float) -> Computed {
    Num::approximately(rational(value)?)
}

static PI: LazyLock<Float> = LazyLock::new(|| Float::pi(FLOAT_BITS));
static RADIANS_IN_A_DEGREE: LazyLock<Float> = LazyLock::new(|| &*PI / Float::from(180u8));

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Series {
    Exp,
    Ln,
    Sin,
    Asin,
    Atan,
}

impl Series {
    /// Angles are in degrees. A series is slow, and a question meets the same angle or rate again
    /// and again, so recent results are remembered.
    fn at(self, input: &RBig) -> Float {
        const MOST_REMEMBERED: usize = 2000;
        thread_local!(static RECENT: RefCell<HashMap<(Series, RBig), Float>> = RefCell::default());
        if input.denominator().bit_len() > 2 * FLOAT_BITS {
            return self.sum(input);
        }
        RECENT.with_borrow_mut(|recent| {
            if recent.len() == MOST_REMEMBERED {
                recent.clear();
            }
            recent.entry((self, input.clone())).or_insert_with(|| self.sum(input)).clone()
        })
    }

    fn sum(self, input: &RBig) -> Float {
        // π and ln 2, which each series would otherwise work out again.
        thread_local!(static CONSTANTS: RefCell<ConstCache> = RefCell::default());
        let input =
            if self == Self::Sin { float(input) * &*RADIANS_IN_A_DEGREE } else { float(input) };
        let context = input.context();
        let input = input.repr();
        let value = context.unwrap_fp(CONSTANTS.with_borrow_mut(|constants| match self {
            Self::Exp => context.exp(input, Some(constants)),
            Self::Ln => context.ln(input, Some(constants)),
            Self::Sin => context.sin(input, Some(constants)),
            Self::Asin => context.asin(input, Some(constants)),
            Self::Atan => context.atan(input, Some(constants)),
        }));
        if matches!(self, Self::Asin | Self::Atan) { value / &*RADIANS_IN_A_DEGREE } else { value }
    }
}

impl Num {
    pub fn pi() -> Computed {
        from_float(PI.clone())
    }

    pub fn pow(&self, exponent: &Self) -> Computed {
        if self.is_zero() {
            return if exponent.is_negative() || exponent.is_zero() {
                Err(MathError::DivideByZero)
            } else {
                Ok(Self::ZERO)
            };
        }
        let fraction = exponent.fraction();
        if self.is_negative() {
            let (top, _) =
                fraction.filter(|(_, bottom)| bottom % 2 == 1).ok_or(MathError::NoRealRoot)?;
            let size = self.neg().pow(exponent)?;
            return Ok(if top % 2 == 0 { size } else { size.neg() });
        }
        if *self == Self::ONE {
            return Ok(Self::ONE);
        }
        if let Some((top, bottom)) = fraction
            && let Some(root) = self.exact_root(bottom)
        {
            let bits =
                root.numerator().unsigned_abs().bit_len().max(root.denominator().bit_len()) as u64;
            if bits.saturating_mul(top.unsigned_abs()) > limits::FRACTION_BITS as u64 {
                return Err(MathError::TooLarge);
            }
            return Self::exactly(root.pow(top as isize));
        }
        if let Some((1, degree @ ..=HIGHEST_DIRECT_ROOT)) = fraction {
            return Self::approximately(near_root(&self.ratio, degree as usize));
        }
        exp(&rational(Series::Ln.at(&self.ratio) * float(&exponent.ratio))?)
    }

    fn exact_root(&self, degree: i64) -> Option<RBig> {
        if !self.exact || degree > HIGHEST_EXACT_ROOT {
            return None;
        }
        if degree == 1 {
            return Some(self.ratio.clone());
        }
        let root = |whole: &UBig| {
            Some(whole.nth_root(degree as usize)).filter(|root| root.pow(degree as usize) == *whole)
        };
        let bottom = root(self.ratio.denominator())?;
        Some(RBig::from_parts(IBig::from(root(&self.ratio.numerator().unsigned_abs())?), bottom))
    }

    pub fn root(&self, degree: &Self) -> Computed {
        self.pow(&Self::ONE.div(degree)?)
    }

    pub fn ln(&self) -> Computed {
        if self.is_zero() || self.is_negative() {
            return Err(MathError::NoLogarithm);
        }
        from_float(Series::Ln.at(&self.ratio))
    }

    pub fn exp(&self) -> Computed {
        exp(&self.ratio)
    }

    /// The sine of an angle in degrees.
    pub fn sin(&self) -> Computed {
        let turns = (&self.ratio / RBig::from(360u16)).floor();
        let angle = &self.ratio - RBig::from(turns * 360u16);
        // Only here does the float's error stand out against the true value.
        if (&angle / RBig::from(180u8)).denominator().is_one() {
            return Ok(Self::ZERO);
        }
        from_float(Series::Sin.at(&angle))
    }

    pub fn cos(&self) -> Computed {
        self.add(&Self::from(90))?.sin()
    }

    pub fn tan(&self) -> Computed {
        self.sin()?.div(&self.cos()?).map_err(|_| MathError::NoAngle)
    }

    /// In degrees, as are the other inverses.
    pub fn asin(&self) -> Computed {
        if self.ratio > RBig::ONE || self.ratio < RBig::NEG_ONE {
            return Err(MathError::NoAngle);
        }
        from_float(Series::Asin.at(&self.ratio))
    }

    pub fn acos(&self) -> Computed {
        Self::from(90).sub(&self.asin()?)
    }

    pub fn atan(&self) -> Computed {
        from_float(Series::Atan.at(&self.ratio))
    }
}

/// A root of a positive number, to at least [`FLOAT_BITS`] bits.
fn near_root(ratio: &RBig, degree: usize) -> RBig {
    let top = ratio.numerator().unsigned_abs();
    let bottom = ratio.denominator();
    let bits = FLOAT_BITS + (bottom.bit_len() + 1).saturating_sub(top.bit_len()).div_ceil(degree);
    RBig::from_parts(((top << (bits * degree)) / bottom).nth_root(degree).into(), UBig::ONE << bits)
}

fn exp(exponent: &RBig) -> Computed {
    if *exponent > RBig::from(LARGEST_EXPONENT) || *exponent < RBig::from(-LARGEST_EXPONENT) {
        return Err(MathError::TooLarge);
    }
    from_float(Series::Exp.at(exponent))
}
