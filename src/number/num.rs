//! A rational number that knows whether it is exact.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::LazyLock;

use dashu_base::{Abs, BitTest, DivRem, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rust_decimal::Decimal;

use super::Direction;
use crate::limits;

/// Figures kept of a root, logarithm or angle.
const KEPT_FIGURES: i64 = 60;
/// Figures of such a value that survive a few dozen operations.
const TRUSTED_FIGURES: i64 = 45;
/// An approximation that is a decimal this short, as far as it is trusted, is that decimal.
const SNAP_FIGURES: i64 = 20;
/// About 10^1200.
const MAGNITUDE_BITS: usize = 4000;

#[derive(Clone, Debug)]
pub struct Num {
    pub(super) ratio: RBig,
    pub(super) exact: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MathError {
    DivideByZero,
    NoRealRoot,
    NoLogarithm,
    NoAngle,
    TooLarge,
    TooLongToPrint,
}

impl fmt::Display for MathError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DivideByZero => "this divides by zero",
            Self::NoRealRoot => "this takes an impossible root, of a negative number",
            Self::NoLogarithm => "this takes the logarithm of a number that is not positive",
            Self::NoAngle => "no angle or ratio fits here",
            Self::TooLarge => "this is too large to work out exactly",
            Self::TooLongToPrint => "this gives a number with too many digits to print",
        })
    }
}

pub(super) type Computed = Result<Num, MathError>;

/// 10 to the size of `power`. Rounding needs these so often that the usual ones are kept.
fn tens(power: i64) -> Cow<'static, UBig> {
    static USUAL: LazyLock<Vec<UBig>> =
        LazyLock::new(|| (0..100).map(|power| UBig::from(10u8).pow(power)).collect());
    let power = power.unsigned_abs() as usize;
    USUAL.get(power).map_or_else(|| Cow::Owned(UBig::from(10u8).pow(power)), Cow::Borrowed)
}

pub(super) fn ten_to(power: i64) -> RBig {
    let size = tens(power).into_owned();
    if power < 0 { RBig::from_parts(IBig::ONE, size) } else { RBig::from(size) }
}

/// `ratio` × 10^`places` as a whole number. Integer division spares a slow reduction of long
/// fractions.
fn scaled(ratio: &RBig, places: i64, direction: Direction) -> IBig {
    let scale = &*tens(places);
    let top = ratio.numerator().unsigned_abs();
    let (top, bottom) = if places < 0 {
        (top, Cow::Owned(ratio.denominator() * scale))
    } else {
        (top * scale, Cow::Borrowed(ratio.denominator()))
    };
    let (size, rest) = top.div_rem(&*bottom);
    let raised = match direction {
        Direction::Down => false,
        Direction::Up => !rest.is_zero(),
        Direction::Nearest => rest << 1 >= *bottom,
    };
    IBig::from_parts(ratio.sign(), if raised { size + 1u8 } else { size })
}

/// Whether the size of `ratio` is at least 10^`power`.
fn reaches(ratio: &RBig, power: i64) -> bool {
    let top = ratio.numerator().unsigned_abs();
    let bottom = ratio.denominator();
    if power < 0 { top * &*tens(power) >= *bottom } else { top >= bottom * &*tens(power) }
}

/// The lengths of its top and bottom put a ratio's magnitude at this or one less, with no long
/// arithmetic.
fn magnitude_at_most(ratio: &RBig) -> i64 {
    let bits =
        ratio.numerator().unsigned_abs().bit_len() as i64 - ratio.denominator().bit_len() as i64;
    // log₁₀ 2 is 0.30103, and the ratio is within a factor of 2 of 2^bits. The rest is to spare.
    (bits * 301_029_996 + 400_000_000).div_euclid(1_000_000_000)
}

/// The power of ten of the first significant figure, or 0 for zero.
fn magnitude(ratio: &RBig) -> i64 {
    if ratio.is_zero() {
        return 0;
    }
    let most = magnitude_at_most(ratio);
    most - i64::from(!reaches(ratio, most))
}

/// The first `figures` figures as a whole number, and how many of them are decimals.
fn to_figures(ratio: &RBig, figures: i64) -> (IBig, i64) {
    let places = figures - 1 - magnitude(ratio);
    (scaled(ratio, places, Direction::Nearest), places)
}

impl Num {
    pub const ZERO: Self = Self { ratio: RBig::ZERO, exact: true };
    pub const ONE: Self = Self { ratio: RBig::ONE, exact: true };

    pub fn exactly(ratio: RBig) -> Computed {
        let top = ratio.numerator().unsigned_abs().bit_len();
        let bottom = ratio.denominator().bit_len();
        if top.max(bottom) > limits::FRACTION_BITS || top.abs_diff(bottom) > MAGNITUDE_BITS {
            return Err(MathError::TooLarge);
        }
        Ok(Self { ratio, exact: true })
    }

    /// Snaps to a short decimal, so that ln 8 ÷ ln 2 is 3 and cannot be rounded up to 4.
    pub(super) fn approximately(ratio: RBig) -> Computed {
        let (digits, places) = to_figures(&Self::exactly(ratio)?.ratio, KEPT_FIGURES);
        let kept = RBig::from(digits);
        let cut_to = |figures: i64| {
            scaled(&kept, figures - KEPT_FIGURES, Direction::Nearest)
                * &*tens(KEPT_FIGURES - figures)
        };
        let short = cut_to(SNAP_FIGURES);
        let exact = short == cut_to(TRUSTED_FIGURES);
        Ok(Self { ratio: if exact { short.into() } else { kept } * ten_to(-places), exact })
    }

    fn combined(&self, other: &Self, ratio: RBig) -> Computed {
        if self.exact && other.exact { Self::exactly(ratio) } else { Self::approximately(ratio) }
    }

    pub fn add(&self, other: &Self) -> Computed {
        // Near cancellation would leave nothing but the error of an approximation.
        if !(self.exact && other.exact) && self.compare(&other.neg()).is_eq() {
            return Ok(Self::ZERO);
        }
        self.combined(other, &self.ratio + &other.ratio)
    }

    pub fn sub(&self, other: &Self) -> Computed {
        self.add(&other.neg())
    }

    pub fn mul(&self, other: &Self) -> Computed {
        self.combined(other, &self.ratio * &other.ratio)
    }

    pub fn div(&self, other: &Self) -> Computed {
        if other.is_zero() {
            return Err(MathError::DivideByZero);
        }
        self.combined(other, &self.ratio / &other.ratio)
    }

    /// The greatest number that goes into both a whole number of times.
    pub fn gcd(&self, other: &Self) -> Computed {
        if self.is_zero() || other.is_zero() {
            return self.abs().add(&other.abs());
        }
        let times = (&self.ratio / &other.ratio).numerator().unsigned_abs();
        self.abs().div(&Self { ratio: times.into(), exact: other.exact })
    }

    pub fn neg(&self) -> Self {
        Self { ratio: -&self.ratio, exact: self.exact }
    }

    pub fn abs(&self) -> Self {
        Self { ratio: self.ratio.clone().abs(), exact: self.exact }
    }

    /// Multiplied by 10^`power`.
    pub fn shifted(&self, power: i64) -> Self {
        if power == 0 {
            self.clone()
        } else {
            Self { ratio: &self.ratio * ten_to(power), exact: self.exact }
        }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        if self.exact && other.exact {
            return self.ratio.cmp(&other.ratio);
        }
        let [(own, own_places), (others, other_places)] =
            [self, other].map(|num| to_figures(&num.ratio, TRUSTED_FIGURES));
        let places = own_places.max(other_places);
        (own * &*tens(places - own_places)).cmp(&(others * &*tens(places - other_places)))
    }

    pub fn is_zero(&self) -> bool {
        self.ratio.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        !self.is_zero() && self.ratio.sign() == Sign::Negative
    }

    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// The value itself, if it is exact.
    pub fn ratio(&self) -> Option<&RBig> {
        self.exact.then_some(&self.ratio)
    }

    pub fn whole(&self) -> Option<i64> {
        (self.exact && self.ratio.denominator().is_one())
            .then(|| i64::try_from(self.ratio.numerator()).ok())
            .flatten()
    }

    /// The top and bottom in lowest terms, if the value is an exact fraction of ordinary size.
    pub fn fraction(&self) -> Option<(i64, i64)> {
        self.exact.then_some(())?;
        Some((
            i64::try_from(self.ratio.numerator()).ok()?,
            i64::try_from(self.ratio.denominator()).ok()?,
        ))
    }

    /// The power of ten of the first significant figure, or 0 for zero.
    pub fn magnitude(&self) -> i64 {
        magnitude(&self.ratio)
    }

    /// Whether it has too many digits before its point to print.
    pub fn is_too_long(&self) -> bool {
        magnitude_at_most(&self.ratio) >= limits::PRINTED_DIGITS
            && self.magnitude() >= limits::PRINTED_DIGITS
    }

    /// Rounded to `places` decimals, all of which it keeps. Negative places are tens, hundreds and
    /// so on.
    pub fn decimal(&self, places: i64, direction: Direction) -> Result<Decimal, MathError> {
        if self.is_too_long() || places.abs() > i64::from(Decimal::MAX_SCALE) {
            return Err(MathError::TooLongToPrint);
        }
        let digits = scaled(&self.ratio, places, direction) * &*tens(places.min(0));
        let digits = i128::try_from(digits).map_err(|_| MathError::TooLongToPrint)?;
        Decimal::try_from_i128_with_scale(digits, places.max(0) as u32)
            .map_err(|_| MathError::TooLongToPrint)
    }

    /// Rounded to any number of places, even more than can be printed.
    pub fn rounded(&self, places: i64, direction: Direction) -> Self {
        Self {
            ratio: RBig::from(scaled(&self.ratio, places, direction)) * ten_to(-places),
            exact: true,
        }
    }

    /// The value as a decimal, if it ends soon enough to be one.
    pub fn terminating(&self) -> Option<Decimal> {
        let bottom = u128::try_from(self.ratio.denominator()).ok().filter(|_| self.exact)?;
        let twos = bottom.trailing_zeros();
        let odd = bottom >> bottom.trailing_zeros();
        let fives = odd.ilog(5);
        (5u128.pow(fives) == odd)
            .then(|| self.decimal(twos.max(fives).into(), Direction::Down).ok())?
    }

    /// What one operation on a value of this size costs, in the units of [`limits::WORK`].
    pub fn cost(&self) -> u64 {
        let words = (self.ratio.denominator().bit_len() / 64) as u64;
        if self.exact { 400 + 2 * words * words } else { 40_000 }
    }

    /// For page coordinates only.
    pub fn to_f64(&self) -> f64 {
        self.ratio.to_f64_fast()
    }
}

impl PartialEq for Num {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other).is_eq()
    }
}

impl PartialOrd for Num {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.compare(other))
    }
}

impl From<i64> for Num {
    fn from(whole: i64) -> Self {
        Self { ratio: RBig::from(whole), exact: true }
    }
}

impl From<Decimal> for Num {
    fn from(decimal: Decimal) -> Self {
        if decimal.scale() == 0 {
            return Self { ratio: RBig::from(decimal.mantissa()), exact: true };
        }
        Self {
            ratio: RBig::from_parts(
                decimal.mantissa().into(),
                UBig::from(10u128.pow(decimal.scale())),
            ),
            exact: true,
        }
    }
}
