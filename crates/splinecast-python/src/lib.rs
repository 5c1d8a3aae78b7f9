//! The library as a Python module. `python/splinecast` gives it its public face, and `_native.pyi` its types.

mod arrays;
mod curve;
mod drawing;
mod error;
mod files;
mod host;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::curve::forms::{b_spline, bezier, catmull_rom, hermite, natural, polyline};
    #[pymodule_export]
    use crate::curve::{Curve, smooth_join};
    #[pymodule_export]
    use crate::drawing::Drawing;
    #[pymodule_export]
    use crate::error::Error;
    #[pymodule_export]
    use crate::files::{convert, convert_to_json, diff, run};
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
