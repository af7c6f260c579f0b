//! A real client. The test needs `nvim`, version 0.7 or later.

use std::path::Path;
use std::process::Command;

use crate::harness::{BINARY, Folder, project_path};

#[test]
#[ignore = "needs Neovim"]
fn neovim_works_with_the_set_up_from_the_manual() {
    let manual = std::fs::read_to_string(project_path("docs/programs.md")).unwrap();
    let set_ups: Vec<&str> = manual.split("```lua\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    let [modern, older] = set_ups[..] else { panic!("the manual has two set-ups for Neovim") };
    let folder = Folder::new();
    folder.write("init.lua", format!("if vim.fn.has('nvim-0.11') == 1 then\n{modern}else\n{older}end"));
    folder.write("steps.lua", include_str!("neovim.lua"));
    folder.write("shapes.df", "# Shapes.\nDEF star(size)\n  CIRCLE 512 512 size\nEND\n");
    folder.write("a.df", "INCLUDE \"shapes.df\"\nCALL star 100\nPRINT \"é😀\"; LIEN 5 5\n");
    let paths = std::env::var_os("PATH").unwrap();
    let paths = Path::new(BINARY).parent().map(Path::to_owned).into_iter().chain(std::env::split_paths(&paths));
    let mut neovim = Command::new("nvim");
    neovim.args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.df", "-c", "luafile steps.lua", "-c", "cquit"]);
    neovim.current_dir(folder.path("")).env("PATH", std::env::join_paths(paths).unwrap());
    for name in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"] {
        neovim.env(name, folder.path("home"));
    }
    let output = neovim.output().expect("Neovim is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(folder.text("a.df"), "INCLUDE \"shapes.df\"\nCALL star 100\nPRINT \"é😀\"; LINE 5 5\nCIRCLE 0 0 900\n");
}
