//! Maps: the outlines of the regions in which a function of two variables gives the same class.
//!
//! By marching squares, with each crossing found by bisection so that the edges are smooth.
//! Neighbours share their crossings, so the regions leave no gaps.

use crate::geometry::Point;

/// In the unit square, with y upwards.
pub struct Region {
    pub class: usize,
    /// All its rings as one polygon, joined by seams of no width. Holes run the other way round.
    pub outline: Vec<Point>,
}

pub struct Map {
    pub regions: Vec<Region>,
    cells: i32,
    /// At each corner of the grid, row by row.
    classes: Vec<usize>,
}

type Corner = (i32, i32);
type Classify<'a> = &'a dyn Fn(f64, f64) -> usize;

impl Map {
    /// Looks at a grid of `cells` by `cells`. A region thinner than a cell may go to its lower neighbour.
    pub fn new(cells: u16, classify: Classify) -> Self {
        let mut map = Self { regions: Vec::new(), cells: cells.into(), classes: Vec::new() };
        map.classes =
            map.corners().map(|corner| map.place(corner)).map(|at| classify(at.x, at.y)).collect();
        for class in 0..=map.classes.iter().copied().max().unwrap_or(0) {
            let outline = map.outline(class, classify);
            map.regions.extend((!outline.is_empty()).then_some(Region { class, outline }));
        }
        map
    }

    /// The point of these classes that is furthest from all others, where a label has most room.
    pub fn deepest(&self, is_wanted: &dyn Fn(usize) -> bool) -> Option<Point> {
        let mut inside: Vec<bool> = self.classes.iter().map(|&class| is_wanted(class)).collect();
        let mut last = None;
        // Peels the region from its edge, and faster from the sides, since a label is wide.
        for round in 0.. {
            let remaining: Vec<_> =
                self.corners().zip(&inside).filter(|pair| *pair.1).map(|pair| pair.0).collect();
            let Some(&middle) = remaining.get(remaining.len() / 2) else { break };
            last = Some(middle).filter(|_| round > 1);
            let holds = |corner| self.index(corner).is_some_and(|index| inside[index]);
            let rise = round % 2;
            inside = self
                .corners()
                .map(|(x, y)| {
                    [(x, y), (x - 1, y), (x + 1, y), (x, y - rise), (x, y + rise)]
                        .into_iter()
                        .all(holds)
                })
                .collect();
        }
        last.map(|corner| self.place(corner))
    }

    fn corners(&self) -> impl Iterator<Item = Corner> + use<> {
        let side = self.cells + 1;
        (0..side * side).map(move |index| (index % side, index / side))
    }

    fn index(&self, (x, y): Corner) -> Option<usize> {
        [x, y]
            .iter()
            .all(|part| (0..=self.cells).contains(part))
            .then(|| (y * (self.cells + 1) + x) as usize)
    }

    fn place(&self, (x, y): Corner) -> Point {
        Point::new(f64::from(x) / f64::from(self.cells), f64::from(y) / f64::from(self.cells))
    }

    fn outline(&self, class: usize, classify: Classify) -> Vec<Point> {
        let holds = |corner| self.class(corner) == Some(class);
        let mut is_done = vec![false; self.classes.len()];
        let mut outline: Vec<Point> = Vec::new();
        for (index, first) in self.corners().enumerate() {
            if is_done[index] || !holds(first) || holds((first.0 - 1, first.1)) {
                continue;
            }
            // Walks along the edge with the region on its left. `out` points from a corner inside to one outside.
            let (start, mut at, mut out) = (outline.len(), first, (-1, 0));
            while outline.len() == start || (at, out) != (first, (-1, 0)) {
                let outside = (at.0 + out.0, at.1 + out.1);
                outline.push(self.crossing(at, outside, classify).unwrap_or(self.place(at)));
                if let (Some(index), (-1, 0)) = (self.index(at), out) {
                    is_done[index] = true;
                }
                let along = (-out.1, out.0);
                let ahead = (at.0 + along.0, at.1 + along.1);
                let across = (ahead.0 + out.0, ahead.1 + out.1);
                outline.extend(self.junction([at, outside, across, ahead], classify));
                (at, out) = match (holds(ahead), holds(across)) {
                    (_, true) => (across, (-along.0, -along.1)),
                    (true, false) => (ahead, out),
                    (false, false) => (at, along),
                };
            }
            outline.extend([outline[start], outline[0]]);
        }
        outline
    }

    fn class(&self, corner: Corner) -> Option<usize> {
        self.index(corner).map(|index| self.classes[index])
    }

    /// Where the higher of two corners' classes ends, if both are on the grid and they differ.
    fn crossing(&self, one: Corner, other: Corner, classify: Classify) -> Option<Point> {
        let (low, high) =
            if self.class(one)? < self.class(other)? { (one, other) } else { (other, one) };
        let class = self.class(high).filter(|&class| Some(class) != self.class(low))?;
        let (mut near, mut far) = (self.place(high), self.place(low));
        // To a thirty-second of a cell, which is a quarter of a pixel.
        for _ in 0..4 {
            let middle = near.toward(far, 0.5);
            *(if classify(middle.x, middle.y) == class { &mut near } else { &mut far }) = middle;
        }
        Some(near.toward(far, 0.5))
    }

    /// Where more than two edges meet in a cell: on the edge of the highest class, which so stays
    /// straight. The corners come in order round the cell.
    fn junction(&self, corners: [Corner; 4], classify: Classify) -> Option<Point> {
        let [Some(a), Some(b), Some(c), Some(d)] = corners.map(|corner| self.class(corner)) else {
            return None;
        };
        let sides = [(a, b), (b, c), (c, d), (d, a)];
        sides.iter().filter(|(one, other)| one != other).nth(2)?;
        let highest = a.max(b).max(c.max(d));
        let crossings = (0..4)
            .filter(|&side| sides[side].0.max(sides[side].1) == highest)
            .filter_map(|side| self.crossing(corners[side], corners[(side + 1) % 4], classify));
        let mean = |mean: Point, (count, point)| mean.toward(point, 1.0 / f64::from(count));
        Some((1..).zip(crossings).fold(Point::new(0.0, 0.0), mean))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn area(outline: &[Point]) -> f64 {
        outline.windows(2).map(|pair| pair[0].x * pair[1].y - pair[1].x * pair[0].y).sum::<f64>()
            / 2.0
    }

    #[test]
    fn regions_cover_the_square_once() {
        let sectors = |x: f64, y: f64| (3.0 + 0.9 * (y - 0.47).atan2(x - 0.52)) as usize;
        let thin_bands = |x: f64, y: f64| (9.0 * (x + 0.3 * y).powi(4)) as usize;
        let saddles = |x: f64, y: f64| usize::from((11.0 * x).sin() * (13.0 * y).cos() > 0.0);
        for classify in [&sectors as Classify, &thin_bands, &saddles] {
            let whole: f64 =
                Map::new(12, classify).regions.iter().map(|region| area(&region.outline)).sum();
            assert!((whole - 1.0).abs() < 1e-12, "{whole}");
        }
    }

    #[test]
    fn a_disc_has_its_area() {
        let map = Map::new(40, &|x, y| usize::from((x - 0.5).hypot(y - 0.5) < 0.3));
        assert!(
            (area(&map.regions[1].outline) / (0.09 * std::f64::consts::PI) - 1.0).abs() < 0.005
        );
    }
}
