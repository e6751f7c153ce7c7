//! Time against genus.

use std::time::Duration;

use hyperaut::{Backend, Solver};
use plotters::prelude::*;

use crate::measure::*;

/// Draws `docs/genus.svg`: the order of a random curve, until it takes five seconds.
pub fn plot() {
    let path = project_file("docs/genus.svg");
    let canvas = SVGBackend::new(&path, (720, 440)).into_drawing_area();
    canvas.fill(&WHITE).unwrap();
    let mut chart = ChartBuilder::on(&canvas)
        .caption("The order of the group of a random curve over GF(10007)", ("sans-serif", 20))
        .margin(20)
        .x_label_area_size(40)
        .y_label_area_size(70)
        .build_cartesian_2d((2.0..1000.0).log_scale(), (1e-7..10.0).log_scale())
        .unwrap();
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("genus").max_light_lines(0).label_style(("sans-serif", 14));
    mesh.x_label_formatter(&|genus| format!("{genus:.0}"))
        .y_label_formatter(&|seconds| time(*seconds * 1.000_001))
        .draw()
        .unwrap();
    header(&["backend", "genus 2", "genus 5", "genus 10", "genus 20", "genus 100", "genus 1000"]);
    for (backend, colour) in [
        (Backend::Singular, RGBColor(213, 94, 0)),
        (Backend::Native, RGBColor(0, 114, 178)),
        (Backend::Direct, RGBColor(0, 158, 115)),
    ] {
        let solver = Solver::new().backend(backend).timeout(Duration::from_secs(5));
        let point = |genus: usize| {
            let curves =
                parsed("10007", &random("10007", genus, if backend == Backend::Direct { "--count 20" } else { "" }));
            let mut finished = true;
            let total = seconds(3, || finished = finished && curves.iter().all(|curve| solver.order(curve).is_ok()));
            finished.then_some((genus as f64, total / curves.len() as f64))
        };
        let points: Vec<_> =
            [2, 3, 5, 7, 10, 15, 20, 25, 30, 50, 100, 200, 500, 1000].into_iter().map_while(point).collect();
        let cell =
            |genus| points.iter().find(|point| point.0 == genus).map_or("over 5 s".into(), |point| time(point.1));
        println!("| {backend} | {} |", [2.0, 5.0, 10.0, 20.0, 100.0, 1000.0].map(cell).join(" | "));
        let series = chart.draw_series(LineSeries::new(points, colour.stroke_width(2))).unwrap();
        series
            .label(backend.to_string())
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2)));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerRight)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .draw()
        .unwrap();
    canvas.present().unwrap();
}
