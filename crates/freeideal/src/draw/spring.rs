//! Places for the vertices of a graph, by stress majorization (Gansner, Koren and North).

use super::scene::Point;

const ROUNDS: usize = 400;
const STARTS: usize = 6;

/// The length of a shortest path between each two vertices of a connected graph.
fn distances(count: usize, edges: &[(usize, usize, f64)]) -> Vec<Vec<f64>> {
    let mut distances = vec![vec![f64::INFINITY; count]; count];
    for &(a, b, length) in edges {
        distances[a][b] = distances[a][b].min(length);
        distances[b][a] = distances[a][b];
    }
    for via in 0..count {
        distances[via][via] = 0.0;
        for a in 0..count {
            for b in 0..count {
                distances[a][b] = distances[a][b].min(distances[a][via] + distances[via][b]);
            }
        }
    }
    distances
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    ((a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).sqrt()
}

/// Moves each vertex in turn to the mean of where the others would have it.
fn relax(places: &mut [Point], wanted: &[Vec<f64>]) {
    for vertex in 0..places.len() {
        let own = places[vertex];
        let mut sum = (0.0, 0.0);
        let mut weights = 0.0;
        for (&other, &wanted) in places.iter().zip(&wanted[vertex]).filter(|&(_, &wanted)| wanted > 0.0) {
            let stretch = wanted / distance(own, other).max(1e-9);
            let weight = wanted.powi(-2);
            sum.0 += weight * (other.0 + stretch * (own.0 - other.0));
            sum.1 += weight * (other.1 + stretch * (own.1 - other.1));
            weights += weight;
        }
        if weights > 0.0 {
            places[vertex] = (sum.0 / weights, sum.1 / weights);
        }
    }
}

fn stress(places: &[Point], wanted: &[Vec<f64>]) -> f64 {
    let pairs = (0..places.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs.map(|(a, b)| (distance(places[a], places[b]) / wanted[a][b] - 1.0).powi(2)).sum()
}

/// Turns the picture about the first vertex, so that the others lie to its right.
fn turned(places: &[Point]) -> Vec<Point> {
    let moved = places.iter().map(|place| (place.0 - places[0].0, place.1 - places[0].1));
    let sum = moved.clone().fold((0.0, 0.0), |sum, place| (sum.0 + place.0, sum.1 + place.1));
    let length = distance(sum, (0.0, 0.0));
    let (cos, sin) = if length > 1e-6 { (sum.0 / length, sum.1 / length) } else { (1.0, 0.0) };
    moved.map(|(x, y)| (x * cos + y * sin, y * cos - x * sin)).collect()
}

/// Places whose distances come near to those in the graph. Each edge is given with its length.
pub(super) fn places(count: usize, edges: &[(usize, usize, f64)]) -> Vec<Point> {
    let wanted = distances(count, edges);
    let settle = |start: usize| {
        // Multiples of irrational numbers scatter the vertices, and do so alike on every machine.
        let scattered = |step: f64, vertex: usize| (step * ((vertex + 1) * (start + 1)) as f64).fract();
        let mut places: Vec<_> = (0..count).map(|v| (scattered(2f64.sqrt(), v), scattered(3f64.sqrt(), v))).collect();
        (0..ROUNDS).for_each(|_| relax(&mut places, &wanted));
        places
    };
    let best = (0..STARTS).map(settle).min_by(|a, b| stress(a, &wanted).total_cmp(&stress(b, &wanted)));
    turned(&best.expect("there is a start"))
}
