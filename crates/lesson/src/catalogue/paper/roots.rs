//! Characteristic roots against the unit circle, beside the motion that they foretell.

use std::f64::consts::PI;

use exactstep::Complex64;
use exactstep::Wide;
use exactstep_analysis::modes::{Mode, size};
use exactstep_figure::motion::chart::Chart;
use exactstep_figure::motion::findings::{forecast_of_run, scheme_facts};
use exactstep_figure::motion::trace::Trace;
use exactstep_figure::motion::{Motion, Quantity, Run, chart};
use exactstep_figure::plane::xy;
use exactstep_figure::{
    Fact, Figure, Handles, OSCILLATOR, Panel, Plot, SCHEMES, Scene, Schema, SchemeId, Shortcut,
    Slider, State, WINDOW, key, keys, memo, motion, plane,
};
use exactstep_notation::format;
use exactstep_scene::{Align, Entry, Ink, Point, Rect, Scale, Xy, arc, spaced, text_width};
use exactstep_words::Word;

pub const FIGURE: Figure = Figure {
    schema: Schema {
        id: "roots",
        defaults: "step=0.5&schemes=euler,symmetric,implicit&t1=13",
        controls: keys![STEP],
        more: &[SCHEMES, OSCILLATOR, WINDOW, keys![FIT]],
        sliders: &[(key::STEP, STEPS)],
        ..Schema::BASE
    },
    wide_height: 400.0,
    panels: &[
        Panel::column(draw_roots, 0.0, 0.48, 310.0),
        Panel::column(draw_motion, 0.48, 1.0, 230.0),
    ],
    legend: |state| {
        motion::legend(state)
            .into_iter()
            .chain([Entry::dashed(Ink::MUTED, say!("roots.envelope"))])
            .collect()
    },
    facts,
    shortcuts: &[Shortcut {
        name: "collision",
        apply: |state| state.with(&[key::STEP.to(2.0 / state.number(key::OMEGA0))]),
    }],
    ..Figure::BASE
};

const STEPS: Slider = Slider::Linear { min: 0.01, max: 2.6, notch: 0.01 };

fn facts(state: &State) -> Vec<Fact> {
    let motion = Motion::of(state);
    scheme_facts(&motion, |run| forecast_of_run(&motion, run))
}

/// Where one scheme's roots go as the step grows.
struct Path {
    branches: Vec<Vec<Xy>>,
    /// The leading root at each notch of the slider.
    stops: Vec<(f64, Xy)>,
}

fn path(state: &State, id: SchemeId) -> Path {
    let scheme = state.scheme(id).ok();
    let roots = |step| Some(scheme.as_ref()?.recurrence(state.oscillator(), step).ok()?.roots());
    let notches: Vec<_> = STEPS.values().filter_map(|step| Some((step, roots(step)?))).collect();
    let mut places = Vec::new();
    for (index, (step, here)) in notches.iter().enumerate() {
        places.push(here.clone());
        // Roots race into a collision, so the corner there falls between two notches.
        let is_real = |roots: &[Complex64]| roots[0].im == 0.0;
        if let Some((next, _)) =
            notches.get(index + 1).filter(|next| is_real(&next.1) != is_real(here))
        {
            let halve = |(low, high): (f64, f64), _| match roots((low + high) / 2.0) {
                Some(middle) if is_real(&middle) == is_real(here) => ((low + high) / 2.0, high),
                _ => (low, (low + high) / 2.0),
            };
            places.extend(roots((0..16).fold((*step, *next), halve).0));
        }
    }
    Path {
        branches: branches(&places),
        stops: notches.iter().map(|(step, roots)| (*step, xy(roots[0]))).collect(),
    }
}

fn draw_roots(state: &State, scene: &mut Scene, cell: Rect) {
    let motion = Motion::of(state);
    // The view draws back to follow a root that escapes along the negative axis.
    let leftmost = (1.1 * motion.leftmost_root()).clamp(-7.0, -1.75);
    let mut plot = plane::roots(scene, cell, Scale::linear(leftmost, 1.45), 1.35);
    plot.label((0.1, -0.78), (0.0, 0.0), say!("plane.decays"), Ink::MUTED);
    plot.label((-1.15, -1.15), (0.0, 0.0), say!("plane.grows"), Ink::MUTED);
    let paths = memo("roots", state.fingerprint(keys![STEP, T0, T1]), || {
        state.schemes().iter().map(|&id| path(state, id)).collect::<Vec<_>>()
    });
    for (id, path) in state.schemes().iter().zip(paths.iter()) {
        for branch in &path.branches {
            plot.line(branch, id.ink().pen(1.5).faded(0.5));
        }
    }
    let truth = (state.oscillator().rates()[0] * state.step()).exp();
    let sights = plot.point(xy(truth));
    if plot.frame.area.contains(sights) {
        plane::target(plot.scene, sights, 9.0);
    }
    // The first scheme is the one that the text speaks of, so it goes on top.
    for (id, run) in motion.running().collect::<Vec<_>>().into_iter().rev() {
        let roots = run.recurrence().roots();
        plot.line(&[(0.0, 0.0), xy(roots[0])], id.ink().pen(1.0).faded(0.6));
        plane::mark(&mut plot, &roots, id.ink(), "Λ");
    }
    let has_loupe = draw_loupe(&mut plot, &motion, truth);
    if plot.frame.area.contains(sights) {
        // The loupe's leader comes in from the left.
        let place = if has_loupe {
            sights.moved(20.0, -20.0)
        } else {
            // Inside the circle, and clear of the rays to roots that lag.
            sights.polar(30.0, truth.arg() + 0.8 * PI)
        };
        plot.scene.name(
            place,
            name_of_true_factor(state).text(),
            SchemeId::EXACT.ink(),
            Align::Middle,
        );
    }
    for (id, run) in motion.running() {
        let roots = run.recurrence().roots();
        let path = state.schemes().iter().position(|known| *known == id).map(|index| &paths[index]);
        let stops = path.map(|path| path.stops.clone()).unwrap_or_default();
        // Near 1 the roots crowd together, and one handle serves them all.
        if plot.scene.handles.iter().all(|handle| {
            handle.at.distance(plot.frame.area.clamp(plot.point(xy(roots[0])))) > 24.0
        }) {
            plot.track_through(
                say!("handle.root", name = id.title()),
                xy(roots[0]),
                key::STEP,
                stops,
            );
        }
    }
    if let Some((_, run)) = motion.running().next() {
        mark_angle(&mut plot, run.recurrence().roots()[0].arg());
    }
}

fn name_of_true_factor(state: &State) -> Word {
    let rate = state.oscillator().rates()[0];
    word!(if rate == Complex64::I {
        "turn.true-factor-short"
    } else if rate.re == 0.0 {
        "roots.undamped-factor"
    } else {
        "roots.true-factor"
    })
}

/// At a small step the roots crowd onto one spot of the circle. A loupe shows which side each is on.
/// Returns whether one was needed.
fn draw_loupe(plot: &mut Plot, motion: &Motion, truth: Complex64) -> bool {
    let nearest = |run: &Run| {
        Mode::principal(run.recurrence(), &motion.oscillator).map(|mode| mode.root - truth)
    };
    let offsets: Vec<_> =
        motion.running().filter_map(|(id, run)| Some((id, nearest(run)?))).collect();
    let spread =
        offsets.iter().map(|offset| offset.1.norm()).fold((1.0 - truth.norm()).abs(), f64::max);
    let (spot, origin) = (plot.point(xy(truth)), plot.point((0.0, 0.0)));
    let unit = origin.distance(plot.point((1.0, 0.0)));
    if !(1e-12..7.0 / unit).contains(&spread) || truth.re < 0.8 {
        return false;
    }
    // Outside the circle, or its markers would pass for more roots.
    let (centre, radius) = (origin.moved(-1.28 * unit, -0.78 * unit), 0.44 * unit);
    let place = |offset: Complex64| {
        centre.moved(0.6 * radius * offset.re / spread, -0.6 * radius * offset.im / spread)
    };
    // So close up, the circle is a straight line. It lies this far from the loupe's middle.
    let (outwards, gap) = (truth.arg(), 0.6 * (1.0 - truth.norm()) / spread);
    let inside = arc(centre, radius, outwards + gap.acos(), outwards + 2.0 * PI - gap.acos());
    plot.scene.line(vec![centre.polar(radius, 0.0), spot], Ink::MUTED.pen(1.0).dashed());
    plot.scene.disc(centre, radius, Ink::PAPER.tint(1.0));
    plot.scene.line(vec![inside[0], inside[inside.len() - 1]], Ink::SOLUTION.pen(1.0));
    plot.scene.area(inside, Ink::DECAYS.tint(0.12));
    plot.scene.circle(centre, radius, Ink::MUTED.pen(1.5));
    for (id, offset) in offsets {
        plot.scene.markers(vec![place(offset)], id.ink().marker(5.0));
    }
    let times = format::significant(0.6 * radius / spread / unit, 1);
    let caption = say!("roots.loupe", times = times);
    let end = (centre.x + text_width(&caption) / 2.0).min(origin.x - unit - 5.0);
    plot.scene.text(Point::new(end, centre.y + radius + 10.0), caption, Ink::MUTED, Align::End);
    true
}

/// Joins each root to its nearest at the next notch, since their order can swap.
fn branches(places: &[Vec<Complex64>]) -> Vec<Vec<Xy>> {
    let mut branches: Vec<Vec<Xy>> = Vec::new();
    for roots in places {
        let mut free = roots.clone();
        branches.resize(roots.len(), Vec::new());
        for branch in &mut branches {
            let last = branch.last().map_or(Complex64::ONE, |&(re, im)| Complex64::new(re, im));
            let nearest = (0..free.len())
                .min_by(|&a, &b| (free[a] - last).l1_norm().total_cmp(&(free[b] - last).l1_norm()));
            let root = free.swap_remove(nearest.unwrap_or(0));
            // A root that passes through infinity leaves no line behind.
            if (root - last).norm() > 1.0 {
                branch.push((f64::NAN, f64::NAN));
            }
            branch.push(xy(root));
        }
    }
    branches
}

fn mark_angle(plot: &mut Plot, angle: f64) {
    const RADIUS: f64 = 0.3;
    if (0.25..PI).contains(&angle) {
        let arc: Vec<_> =
            spaced(0.0, angle, 24).map(|angle| xy(Complex64::from_polar(RADIUS, angle))).collect();
        plot.line(&arc, Ink::MUTED.pen(1.0));
        plot.label(
            xy(Complex64::from_polar(RADIUS + 0.1, angle / 2.0)),
            (0.0, 0.0),
            "α".into(),
            Ink::TEXT,
        );
    }
}

fn draw_motion(state: &State, scene: &mut Scene, cell: Rect) {
    let motion = Motion::of(state);
    let window = motion.window;
    let (low, high) =
        Trace::of_solution(&motion.oscillator, Quantity::Position, &window, 300.0).range(&window);
    let reach = low.abs().max(high) * 3.0;
    let chart = Chart::of(state);
    let mut plot =
        Chart { scale: (!chart.fits_all).then(|| Scale::between(-reach, reach)), ..chart }
            .draw(&motion, scene, cell);
    // A double root on the circle grows linearly, which no exponential bounds.
    let has_envelope = |run: &Run| run.recurrence().growth() != 0.0 || run.recurrence().is_stable();
    for (id, run) in motion.running().filter(|(_, run)| has_envelope(run)) {
        // That of the mode which has taken over by the end of the window.
        let Some((mode, _)) = Mode::dominant(&run.positions, window.last) else { continue };
        let amplitude = size(mode.at(&run.positions.cursor(window.last)));
        let envelope = |t: f64| {
            amplitude
                * Wide::exp(mode.log.re.max(f64::MIN) * (t / window.step - window.last as f64))
        };
        for sign in [1.0, -1.0] {
            let scale = plot.frame.y;
            let curve = plot.sample(|t| sign * scale.value_of(envelope(t)));
            plot.line(&curve, id.ink().pen(1.0).dashed());
        }
    }
    chart::start_handle(state, &mut plot);
}
