//! What the command says about itself.

use clap::CommandFactory;
use clap_mangen::Man;

use super::{Cli, EXAMPLES, STATUSES};
use crate::Format;

pub(super) fn formats() -> String {
    let row = |name: &str, extensions: &str, what: &str| {
        format!("{name:14}{extensions:25}  {what}").trim_end().to_owned() + "\n"
    };
    let mut table = row("FORMAT", "EXTENSIONS", "WHAT IT IS");
    for format in Format::ALL {
        // Four extensions fill their column, so the others go on the lines below.
        for (line, extensions) in format.extensions().chunks(4).enumerate() {
            let (name, what) = if line == 0 { (format.name(), format.description()) } else { ("", "") };
            table += &row(name, &format!(".{}", extensions.join(" .")), what);
        }
    }
    table
}

pub(super) fn completions(shell: clap_complete::Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "splinecast", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// One page for the whole command, with a section for each subcommand.
pub(super) fn page() -> String {
    let render = || -> std::io::Result<Vec<u8>> {
        let mut command = Cli::command().long_about(EXAMPLES).about("moves curves between tools");
        command.build();
        let (mut page, whole) = (Vec::new(), Man::new(command.clone()));
        whole.render_title(&mut page)?;
        whole.render_name_section(&mut page)?;
        whole.render_synopsis_section(&mut page)?;
        whole.render_description_section(&mut page)?;
        for subcommand in command.get_subcommands().filter(|subcommand| subcommand.get_name() != "help") {
            let (mut section, part) = (Vec::new(), Man::new(subcommand.clone()));
            part.render_synopsis_section(&mut section)?;
            part.render_description_section(&mut section)?;
            part.render_options_section(&mut section)?;
            let body = String::from_utf8_lossy(&section).replace(".SH ", ".SS ");
            page.extend(format!(".SH {}\n{body}", subcommand.get_name().to_uppercase()).bytes());
        }
        page.extend(format!(".SH \"EXIT STATUS\"\n{STATUSES}\n").bytes());
        Ok(page)
    };
    // Writing to a vector cannot fail.
    String::from_utf8_lossy(&render().unwrap_or_default()).into_owned()
}
