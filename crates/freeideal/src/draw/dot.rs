//! An excerpt as a graph for Graphviz, which lays it out itself.

use super::excerpt::{Excerpt, Role};
use super::scene::Ink;
use super::stallings::{Arrow, GraphExcerpt};

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\l"))
}

fn with_notes(legend: &str, notes: &[String]) -> String {
    notes.iter().fold(legend.to_string(), |legend, note| legend + note + "\n")
}

pub(super) fn render(excerpt: &Excerpt) -> String {
    let legend = "bold: in the transversal; grey: cut off\nbox: head of a first; house: head of a second; dotted: a pair\n\
         double outline: in the support; dashed: a longer path; …: the tree goes on\n";
    let legend = with_notes(legend, &excerpt.notes);
    let mut lines =
        vec![format!("graph transversal {{\n  rankdir=LR; label={}; node [height=0.3, margin=0.04];", quoted(&legend))];
    for &stages in &excerpt.panels {
        lines.push(format!("  subgraph cluster_{stages} {{\n    label=\"after {stages} stages\";"));
        for (index, vertex) in excerpt.vertices.iter().enumerate() {
            let (line, width) = if vertex.is_cut_after(stages) { (Ink::Cut, 1) } else { (Ink::Transversal, 2) };
            let (shape, ink, text) = match vertex.head_after(stages) {
                Some((Role::First, _)) => ("box", Ink::First, Ink::Text),
                Some((Role::Second, _)) => ("house", Ink::Second, Ink::Text),
                None => ("ellipse", line, if line == Ink::Cut { line } else { Ink::Text }),
            };
            let label = quoted(&(vertex.label_after(stages).plain + if vertex.goes_on { " …" } else { "" }));
            let outlines = 1 + usize::from(vertex.in_support);
            let ink = ink.hex();
            let text = text.hex();
            lines.push(format!(
                "    v{stages}_{index} [label={label}, shape={shape}, color=\"#{ink}\", fontcolor=\"#{text}\", penwidth={width}, peripheries={outlines}];"
            ));
            if let Some(parent) = vertex.parent {
                let style = if vertex.skips { "dashed" } else { "solid" };
                lines.push(format!(
                    "    v{stages}_{parent} -- v{stages}_{index} [color=\"#{}\", penwidth={width}, style={style}];",
                    line.hex()
                ));
            }
            if let Some((Role::First, stage)) = vertex.head_after(stages)
                && let Some(second) =
                    excerpt.vertices.iter().position(|other| other.head == Some((Role::Second, stage)))
            {
                lines.push(format!(
                    "    v{stages}_{index} -- v{stages}_{second} [color=\"#{ink}\", style=dotted, constraint=false];"
                ));
            }
        }
        lines.push("  }".into());
    }
    lines.join("\n") + "\n}\n"
}

pub(super) fn render_graph(excerpt: &GraphExcerpt) -> String {
    let legend = "double outline: the root; each vertex has its word in the transversal\n\
         bold: the spanning tree; thin: one edge for each word of the basis; …: the graph goes on\n";
    let legend = with_notes(legend, &excerpt.notes);
    let mut lines =
        vec![format!("digraph stallings {{\n  rankdir=LR; label={}; node [height=0.3, margin=0.04];", quoted(&legend))];
    for (index, node) in excerpt.nodes.iter().enumerate() {
        let label = quoted(&(node.label.plain.clone() + if node.goes_on { " …" } else { "" }));
        lines.push(format!("  v{index} [label={label}, peripheries={}];", 1 + usize::from(index == 0)));
    }
    for Arrow { source, target, label, is_in_tree } in &excerpt.arrows {
        let (ink, width) = if *is_in_tree { (Ink::Transversal, 2) } else { (Ink::First, 1) };
        let label = quoted(&label.plain);
        lines.push(format!("  v{source} -> v{target} [label={label}, color=\"#{}\", penwidth={width}];", ink.hex()));
    }
    lines.join("\n") + "\n}\n"
}
