//! The functions that an expression may call.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

/// They are in families, and in the order of [`TABLE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Function {
    Abs,
    Min,
    Max,
    Sqrt,
    Root,
    Ln,
    Log,
    Exp,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Round,
    RoundUp,
    RoundDown,
    If,
    Money,
    Percent,
    Number,
    Ordinal,
    Fraction,
    Gcd,
    Remainder,
    Count,
    Sum,
    Mean,
    Median,
    Mode,
    Q1,
    Q3,
    Sd,
    SampleSd,
    Item,
    Tally,
    Below,
    Sorted,
    Join,
    Correlation,
    Gradient,
    Intercept,
    Normal,
    Repeat,
    Hours,
    Minutes,
    Duration,
    Time,
    Clock12,
    Clock24,
    Hour,
    Day,
    On,
    Latitude,
    Longitude,
    Utc,
    Ties,
    Vertices,
    Edges,
    Faces,
    Vertex,
    Edge,
    Degree,
    OddVertices,
    Joined,
    Weight,
    Walk,
    WalkKind,
    EulerTrail,
    ShortestPath,
    ShortestRoute,
    RouteLength,
    SpanningTree,
    TreeEdges,
    MaximumFlow,
    MinimumCut,
    Cut,
    Side,
    Inflow,
    Outflow,
    Flowing,
    MinimumTime,
    CriticalPath,
    PathTime,
    EarliestStart,
    LatestStart,
    Float,
    Predecessors,
    Changed,
    Without,
}

const MANY: usize = 50;

/// Each function, the way it is written, and how many values it takes.
const TABLE: &[(Function, &str, RangeInclusive<usize>)] = &[
    (Function::Abs, "abs(x)", 1..=1),
    (Function::Min, "min(a, b, …)", 1..=MANY),
    (Function::Max, "max(a, b, …)", 1..=MANY),
    (Function::Sqrt, "sqrt(x)", 1..=1),
    (Function::Root, "root(x, n)", 2..=2),
    (Function::Ln, "ln(x)", 1..=1),
    (Function::Log, "log(x)", 1..=1),
    (Function::Exp, "exp(x)", 1..=1),
    (Function::Sin, "sin(degrees)", 1..=1),
    (Function::Cos, "cos(degrees)", 1..=1),
    (Function::Tan, "tan(degrees)", 1..=1),
    (Function::Asin, "asin(x)", 1..=1),
    (Function::Acos, "acos(x)", 1..=1),
    (Function::Atan, "atan(x)", 1..=1),
    (Function::Round, "round(x, places)", 1..=2),
    (Function::RoundUp, "round_up(x, places)", 1..=2),
    (Function::RoundDown, "round_down(x, places)", 1..=2),
    (Function::If, "if(test, a, b)", 3..=3),
    (Function::Money, "money(x)", 1..=1),
    (Function::Percent, "percent(x)", 1..=1),
    (Function::Number, "number(x)", 1..=1),
    (Function::Ordinal, "ordinal(n)", 1..=1),
    (Function::Fraction, "fraction(x)", 1..=1),
    (Function::Gcd, "gcd(a, b)", 2..=2),
    (Function::Remainder, "remainder(a, b)", 2..=2),
    (Function::Count, "count(list)", 1..=1),
    (Function::Sum, "sum(list)", 1..=1),
    (Function::Mean, "mean(list)", 1..=1),
    (Function::Median, "median(list)", 1..=1),
    (Function::Mode, "mode(list)", 1..=1),
    (Function::Q1, "lower_quartile(list)", 1..=1),
    (Function::Q3, "upper_quartile(list)", 1..=1),
    (Function::Sd, "sd(list)", 1..=1),
    (Function::SampleSd, "sample_sd(list)", 1..=1),
    (Function::Item, "item(list, n)", 2..=2),
    (Function::Tally, "tally(list, x)", 2..=2),
    (Function::Below, "below(list, x)", 2..=2),
    (Function::Sorted, "sorted(list)", 1..=1),
    (Function::Join, "join(a, b, …)", 1..=MANY),
    (Function::Correlation, "correlation(x, y)", 2..=2),
    (Function::Gradient, "gradient(x, y)", 2..=2),
    (Function::Intercept, "intercept(x, y)", 2..=2),
    (Function::Normal, "normal(z)", 1..=1),
    (Function::Repeat, "repeat(values, frequencies)", 2..=2),
    (Function::Hours, "hours(n)", 1..=1),
    (Function::Minutes, "minutes(n)", 1..=1),
    (Function::Duration, "duration(length)", 1..=1),
    (Function::Time, "time(t)", 1..=1),
    (Function::Clock12, "clock12(t)", 1..=1),
    (Function::Clock24, "clock24(t)", 1..=1),
    (Function::Hour, "hour(t)", 1..=1),
    (Function::Day, "day(t)", 1..=1),
    (Function::On, "on_day(t, day)", 2..=2),
    (Function::Latitude, "latitude(degrees)", 1..=1),
    (Function::Longitude, "longitude(degrees)", 1..=1),
    (Function::Utc, "utc(hours)", 1..=1),
    (Function::Ties, "ties(found)", 1..=1),
    (Function::Vertices, "vertices(net)", 1..=1),
    (Function::Edges, "edges(net)", 1..=1),
    (Function::Faces, "faces(net)", 1..=1),
    (Function::Vertex, "vertex(net, n)", 2..=2),
    (Function::Edge, "edge(net, n)", 2..=2),
    (Function::Degree, "degree(net, vertex)", 2..=2),
    (Function::OddVertices, "odd_vertices(net)", 1..=1),
    (Function::Joined, "joined(net, from, to)", 3..=3),
    (Function::Weight, "weight(net, edges)", 1..=2),
    (Function::Walk, "walk(net, length, n)", 3..=3),
    (Function::WalkKind, "walk_kind(net, walk)", 2..=2),
    (Function::EulerTrail, "euler_trail(net)", 1..=1),
    (Function::ShortestPath, "shortest_path(net, from, to)", 3..=3),
    (Function::ShortestRoute, "shortest_route(net, from, to)", 3..=3),
    (Function::RouteLength, "route_length(net, from, to, n)", 4..=4),
    (Function::SpanningTree, "spanning_tree(net)", 1..=1),
    (Function::TreeEdges, "tree_edges(net)", 1..=1),
    (Function::MaximumFlow, "maximum_flow(net)", 1..=1),
    (Function::MinimumCut, "minimum_cut(net)", 1..=1),
    (Function::Cut, "cut(net, side)", 2..=2),
    (Function::Side, "side(net, n)", 2..=2),
    (Function::Inflow, "inflow(net, vertex)", 2..=2),
    (Function::Outflow, "outflow(net, vertex)", 2..=2),
    (Function::Flowing, "flowing(net)", 1..=1),
    (Function::MinimumTime, "minimum_time(net)", 1..=1),
    (Function::CriticalPath, "critical_path(net)", 1..=1),
    (Function::PathTime, "path_time(net, n)", 2..=2),
    (Function::EarliestStart, "earliest_start(net, activity)", 2..=2),
    (Function::LatestStart, "latest_start(net, activity)", 2..=2),
    (Function::Float, "float(net, activity)", 2..=2),
    (Function::Predecessors, "predecessors(net, activity)", 2..=2),
    (Function::Changed, "changed(net, edge, weight)", 3..=3),
    (Function::Without, "without(net, edge)", 2..=2),
];

impl Function {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|(function, ..)| *function)
    }

    pub fn named(name: &str) -> Option<Self> {
        static BY_NAME: LazyLock<HashMap<&str, Function>> =
            LazyLock::new(|| Function::all().map(|function| (function.name(), function)).collect());
        BY_NAME.get(name).copied()
    }

    pub fn usage(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub fn name(self) -> &'static str {
        self.usage().split('(').next().unwrap_or_default()
    }

    pub fn takes(self, count: usize) -> bool {
        TABLE[self as usize].2.contains(&count)
    }

    pub fn is_statistical(self) -> bool {
        (Self::Correlation..=Self::Repeat).contains(&self)
    }

    pub fn is_of_time_or_place(self) -> bool {
        (Self::Hours..=Self::Utc).contains(&self)
    }

    pub fn is_of_a_network(self) -> bool {
        self >= Self::Vertices
    }

    /// It changes how a value prints, and never the value.
    pub fn only_styles(self) -> bool {
        matches!(
            self,
            Self::Money
                | Self::Percent
                | Self::Number
                | Self::Fraction
                | Self::Hours
                | Self::Minutes
        )
    }

    /// It may be written with no brackets, as in √2 and sin 25°.
    pub fn may_go_bare(self) -> bool {
        matches!(self, Self::Sqrt | Self::Sin | Self::Cos | Self::Tan | Self::Ln | Self::Log)
    }

    pub fn inverse(self) -> Option<Self> {
        const PAIRS: [(Function, Function); 4] = [
            (Function::Ln, Function::Exp),
            (Function::Sin, Function::Asin),
            (Function::Cos, Function::Acos),
            (Function::Tan, Function::Atan),
        ];
        PAIRS.into_iter().find_map(|(one, other)| {
            (self == one).then_some(other).or((self == other).then_some(one))
        })
    }
}
