/// What each column holds, as in `t,x,y,z`.
#[derive(Clone, Debug, PartialEq)]
pub struct Columns(Vec<String>);

impl std::str::FromStr for Columns {
    type Err = spline_io::Error;

    fn from_str(text: &str) -> spline_io::Result<Self> {
        Ok(Self(text.split(',').map(str::to_owned).collect()))
    }
}
