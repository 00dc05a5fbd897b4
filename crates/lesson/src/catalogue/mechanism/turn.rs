//! The powers of one complex number go round, and their shadow swings.

use std::f64::consts::{PI, TAU};

use exactstep::Complex64;
use exactstep_analysis::modes::wrapped;
use exactstep_figure::code::{Line, Program, literal};
use exactstep_figure::motion::Window;
use exactstep_figure::plane::{self, xy};
use exactstep_figure::{
    Changes, Fact, Figure, Handles, Panel, Playback, Plot, Scene, Schema, SchemeId, Slider, State,
    Table, key, keys,
};
use exactstep_notation::format;
use exactstep_scene::{Align, Ink, Point, Rect, arc, clip_line, spaced, wrap};

pub const FIGURE: Figure = Figure {
    schema: Schema {
        id: "turn",
        defaults: "step=0.45&hops=5",
        controls: keys![HOPS],
        more: &[keys![MODULUS, ANGLE, STEP]],
        sliders: &[(key::STEP, Slider::Linear { min: 0.1, max: 3.0, notch: 0.05 })],
        limits: &[(key::STEP, 10.0), (key::HOPS, POWERS)],
        ..Schema::BASE
    },
    wide_height: 530.0,
    panels: &[Panel::whole(draw, 430.0)],
    legend: |_| Vec::new(),
    facts,
    table,
    program,
    playback: Some(Playback {
        key: key::HOPS,
        range: |_| (0.0, POWERS),
        notch: |_| 0.04,
        stride: Some(|_| 1.0),
        seconds: 11.0,
        autoplay: true,
    }),
    ..Figure::BASE
};

const POWERS: f64 = 24.0;
const ROOT: Ink = Ink("root");
/// In units of the plane: a root this near the circle, the real axis or the true factor is put on it.
const SNAP: f64 = 0.035;

fn power(state: &State, n: f64) -> Complex64 {
    Complex64::from_polar(state.number(key::MODULUS).powf(n), state.number(key::ANGLE) * n)
}

fn is_true(state: &State) -> bool {
    let truth = Complex64::cis(state.step());
    // A typed angle has only so many digits.
    [truth, truth.conj()].iter().any(|truth| (power(state, 1.0) - truth).norm() < 1e-9)
}

fn ink(state: &State) -> Ink {
    if is_true(state) { SchemeId::EXACT.ink() } else { ROOT }
}

fn placed(state: &State, re: f64, im: f64) -> Changes {
    let root = Complex64::new(re, im);
    let (modulus, angle) = match root.to_polar() {
        _ if (root - Complex64::cis(state.step())).norm() < 2.0 * SNAP => {
            (1.0, wrapped(state.step()))
        }
        (modulus, angle) => (
            if (modulus - 1.0).abs() < SNAP / 2.0 {
                1.0
            } else {
                format::round_to(modulus.min(2.0), 0.01)
            },
            if im.abs() >= SNAP {
                format::round_to(angle, 0.01)
            } else if re < 0.0 {
                PI
            } else {
                0.0
            },
        ),
    };
    vec![key::MODULUS.to(modulus), key::ANGLE.to(angle)]
}

fn facts(state: &State) -> Vec<Fact> {
    let (modulus, angle, truth) = (
        state.number(key::MODULUS),
        wrapped(state.number(key::ANGLE)).abs(),
        wrapped(state.step()).abs(),
    );
    let length = match format::short(100.0 * (modulus - 1.0).abs()) {
        _ if modulus == 1.0 => say!("turn.on"),
        percent => {
            say!(if modulus > 1.0 { "turn.outside" } else { "turn.inside" }, percent = percent)
        }
    };
    let turn = match angle {
        _ if (angle - truth).abs() < 1e-9 => word!("turn.in-time"),
        0.0 => word!("turn.no-swing"),
        _ if PI - angle < 1e-9 => word!("turn.flips"),
        _ if angle > truth => word!("turn.fast"),
        _ => word!("turn.slow"),
    };
    vec![
        Fact::new(
            None,
            say!("turn.length"),
            format!("|Λ| = {}", format::significant(modulus, 4)),
            length,
        ),
        Fact::new(
            None,
            say!("turn.angle"),
            format!("α = {}", format::significant(angle, 4)),
            turn.say(),
        ),
    ]
}

fn draw(state: &State, scene: &mut Scene, cell: Rect) {
    // The shadow falls straight down and unrolls below. Where there is no height for that, it goes beside.
    let is_tall = cell.height() > 350.0;
    let plane_height = if is_tall { 0.56 * cell.height() } else { cell.height() - 36.0 };
    let area = Rect {
        bottom: cell.top + plane_height,
        right: if is_tall { cell.right } else { cell.left + 0.58 * cell.width() },
        ..cell
    };
    let unit = (plane_height / 2.5).min(area.width() / 3.1);
    let (hops, ink) = (state.number(key::HOPS), ink(state));
    let now = power(state, hops);

    let mut plot = plane::drawn(scene, area, unit);
    draw_powers(&mut plot, state, ink);
    let (origin, tip) = (plot.point((0.0, 0.0)), plot.point(xy(now)));
    plot.handle(say!("handle.own-root"), xy(power(state, 1.0)), placed);

    let wall = Point::new((origin.x - 2.6 * unit).max(cell.left + 4.0), area.bottom + 18.0);
    let mass = Point::new(tip.x.max(wall.x + 22.0).min(area.right - 12.0), wall.y);
    if mass.x == tip.x {
        scene.line(vec![area.clamp(tip), mass], ink.pen(1.2).dashed().faded(0.7));
    }
    scene.line(vec![wall.moved(0.0, -13.0), wall.moved(0.0, 13.0)], Ink::MUTED.pen(2.0));
    scene.spring(wall, mass, 7.0, Ink::MUTED.pen(1.3));
    scene.disc(mass, 11.0, ink.tint(if mass.x == tip.x { 1.0 } else { 0.35 }));
    if is_tall {
        if mass.x + 70.0 < cell.right {
            scene.name(
                mass.moved(18.0, 0.0),
                word!("turn.shadow").text(),
                Ink::MUTED,
                Align::Start,
            );
        }
        let paper = Rect { top: wall.y + 20.0, ..cell }.inset(0.0, 0.0, 0.0, 6.0);
        let place = |n: f64, x: f64| {
            Point::new(origin.x + unit * x, paper.top + paper.height() * n / POWERS)
        };
        draw_trace(scene, state, paper, &place);
        let period = TAU / state.step();
        let last_crest = place((period * ((POWERS - 1.0) / period).floor()).max(1.0), 1.0);
        let lines = wrap(word!("solution").text(), paper.right - last_crest.x - 12.0);
        for (above, line) in (0..).zip(lines.iter().rev()) {
            let place = last_crest.moved(8.0, -14.0 * f64::from(above));
            scene.name(place, line, Ink::SOLUTION, Align::Start);
        }
        let start = Point::new(wall.x + 2.0, paper.top + 16.0);
        scene.arrow(start, start.moved(0.0, 44.0), Ink::MUTED.pen(1.0));
        scene.text(start.moved(7.0, 20.0), say!("turn.time"), Ink::MUTED, Align::Start);
        if mass.x == tip.x {
            scene.line(vec![mass, place(hops, now.re)], ink.pen(1.2).dashed().faded(0.7));
        }
    } else {
        let paper = Rect { left: area.right, ..cell }.inset(8.0, 8.0, 6.0, 8.0);
        draw_trace(scene, state, paper, &|n, x| {
            Point::new(
                paper.left + paper.width() * n / POWERS,
                paper.centre().y - x * paper.height() / 4.4,
            )
        });
    }
}

fn draw_powers(plot: &mut Plot, state: &State, ink: Ink) {
    let (hops, area, origin) = (state.number(key::HOPS), plot.frame.area, plot.point((0.0, 0.0)));
    let spiral = |to: f64| {
        spaced(0.0, to, (to * (2.0 + 8.0 * state.number(key::ANGLE).abs())) as usize)
            .map(|n| xy(power(state, n)))
            .collect::<Vec<_>>()
    };
    plot.line(&spiral(POWERS), ink.pen(1.0).faded(0.16));
    plot.line(&spiral(hops), ink.pen(1.2).faded(0.45));
    for n in (0..=POWERS as u32).map(f64::from) {
        let tip = plot.point(xy(power(state, n)));
        if area.contains(tip) && n <= hops {
            plot.scene.arrow(origin, tip, ink.pen(1.2).faded(0.18 + 0.4 * 0.8f64.powf(hops - n)));
        } else if area.contains(tip) {
            plot.scene.disc(tip, 2.2, ink.tint(0.3));
        }
    }
    for piece in clip_line(&[origin, plot.point(xy(power(state, hops)))], &area) {
        plot.scene.arrow(origin, piece[piece.len() - 1], ink.pen(2.6));
    }

    let (truth, root) = (
        plot.point(xy(Complex64::cis(state.step()))),
        area.clamp(plot.point(xy(power(state, 1.0)))),
    );
    let angle = state.number(key::ANGLE);
    plane::target(plot.scene, truth, 8.0);
    let outwards = origin.toward(truth, 1.0 + 20.0 / origin.distance(truth));
    let align = if truth.x >= origin.x { Align::Start } else { Align::End };
    plot.scene.name(
        outwards,
        word!(if area.width() > 500.0 { "turn.true-factor" } else { "turn.true-factor-short" })
            .text(),
        SchemeId::EXACT.ink(),
        align,
    );
    plot.scene.line(vec![origin, root], ink.pen(1.6));
    plot.scene.line(arc(origin, 24.0, 0.0, angle), Ink::TEXT.pen(1.0));
    if angle.abs() > 0.3 {
        plot.scene.name(origin.polar(34.0, angle / 2.0), "α", Ink::TEXT, Align::Middle);
    }
    plot.scene.disc(root, 6.5, ink.tint(1.0));
    plot.scene.name(
        if root.distance(outwards) < 46.0 {
            root.moved(-4.0, -22.0)
        } else {
            root.polar(22.0, angle)
        },
        "Λ",
        ink,
        Align::Middle,
    );
    let whole = hops.round();
    let tip = plot.point(xy(power(state, whole)));
    if whole >= 2.0
        && (hops - whole).abs() < 0.25
        && area.contains(tip)
        && tip.distance(root).min(tip.distance(outwards)) > 34.0
    {
        plot.scene.name(
            tip.polar(17.0, angle * whole),
            &format!("Λ^⟨{whole}⟩"),
            ink,
            Align::Middle,
        );
    }
}

/// The real parts against time, and the true motion behind them. `place` takes n and x.
fn draw_trace(scene: &mut Scene, state: &State, paper: Rect, place: &dyn Fn(f64, f64) -> Point) {
    let (hops, ink) = (state.number(key::HOPS), ink(state));
    scene.line(vec![place(0.0, 0.0), place(POWERS, 0.0)], Ink::AXIS.pen(1.0).faded(0.5));
    let truth = spaced(0.0, POWERS, 300).map(|n| place(n, (state.step() * n).cos()));
    scene.line(truth.collect(), Ink::SOLUTION.pen(1.0).faded(0.7));
    let points: Vec<_> = (0..=POWERS as u32)
        .map(f64::from)
        .map(|n| place(n, power(state, n).re.clamp(-1e3, 1e3)))
        .collect();
    let done = hops as usize + 1;
    for (points, opacity) in [(&points[done - 1..], 0.28), (&points[..done], 1.0)] {
        clip_line(points, &paper)
            .into_iter()
            .for_each(|piece| scene.line(piece, ink.pen(1.3).faded(0.6 * opacity)));
        scene.markers(
            points.iter().copied().filter(|&point| paper.contains(point)).collect(),
            ink.marker(3.2).faded(opacity),
        );
    }
}

fn table(state: &State) -> Table {
    let column = |part: &dyn Fn(f64) -> f64| (0..=POWERS as u32).map(f64::from).map(part).collect();
    let truth = column(&|n| (n * state.step()).cos());
    Table::of_steps(
        state.step(),
        vec![
            ("solution", truth),
            ("re", column(&|n| power(state, n).re)),
            ("im", column(&|n| power(state, n).im)),
        ],
    )
}

fn program(state: &State) -> Program {
    let mut program =
        Program::new(&Window { last: POWERS as u64, ..Window::new(0.0, 0.0, state.step()) });
    program.constant("modulus", literal(state.number(key::MODULUS)));
    program.constant("angle", literal(state.number(key::ANGLE)));
    program.columns.push(("solution".into(), "cos(t)".into()));
    program.column("re", "re", "1.0");
    program.column("im", "im", "0.0");
    program.update = vec![
        Line::Constant("turned".into(), "modulus * (re * cos(angle) - im * sin(angle))".into()),
        Line::Assign("im".into(), "modulus * (re * sin(angle) + im * cos(angle))".into()),
        Line::Assign("re".into(), "turned".into()),
    ];
    program
}
