use super::*;
use crate::base::named::Named;

#[test]
fn a_mirrored_pixel_has_its_own_exact_position() {
    for algorithm in [CircleAlgorithm::Sqrt, CircleAlgorithm::Polar] {
        for step in circle((100, -40), 9, algorithm).unwrap() {
            let exact = Point::from(step.exact.unwrap());
            let pixel = Pixel::new(step.pixel.0, step.pixel.1);
            assert!((exact - pixel.centre()).abs().max_element() <= 0.5, "{step:?}");
            assert!((exact.distance(Point::new(100.0, -40.0)) - 9.0).abs() < 1e-9, "{step:?}");
        }
    }
}

#[test]
fn the_largest_shapes_are_listed_even_far_from_the_origin() {
    let far = 999_999_900_000;
    for algorithm in LineAlgorithm::all() {
        let steps = line((far, -far), (far + 65_536, 77 - far), algorithm).unwrap();
        assert_eq!(steps.len(), 65_537, "{algorithm}");
        assert!(steps.iter().any(|step| step.pixel == (far + 65_536, 77 - far)), "{algorithm}");
    }
    assert_eq!(ellipse((far, far), (32_768, 0)).unwrap().len(), 65_537);
    assert_eq!(polygon(&[(0.0, 0.0), (65_536.0, 0.0), (0.0, 65_536.0)]).unwrap().len(), 65_536);
}

#[test]
fn a_shape_beyond_the_limits_is_an_error() {
    let zigzag: Vec<_> = (0..6).map(|corner| (f64::from(corner), f64::from(corner % 2) * 60_000.0)).collect();
    for (error, cause) in [
        (line((0, 0), (65_537, 0), LineAlgorithm::Dda).err(), "65,537 pixels across"),
        (line((i64::MIN, 0), (i64::MAX, 0), LineAlgorithm::Bresenham).err(), "1e12"),
        (circle((0, 0), -1, CircleAlgorithm::Midpoint).err(), "negative"),
        (circle((i64::MAX, 0), i64::MAX, CircleAlgorithm::Midpoint).err(), "1e12"),
        (ellipse((0, 0), (1, 40_000)).err(), "80,000 pixels across"),
        (polygon(&[(0.0, 0.0), (f64::NAN, 1.0), (2.0, 2.0)]).err(), "must be a number"),
        (polygon(&zigzag).err(), "250,000 rows"),
    ] {
        assert!(error.unwrap().to_string().contains(cause), "{cause}");
    }
}

#[test]
fn too_few_corners_enclose_nothing() {
    for count in 0..3 {
        assert_eq!(polygon(&[(0.0, 0.0), (5.0, 9.0)][..count]).unwrap(), []);
    }
}
