//! Whether a certificate is about the problem at hand.

use super::claims::Certificate;
use crate::control::Control;
use crate::error::Result;
use crate::operations::Inclusion;
use crate::submodule::Submodule;

impl Certificate {
    /// As [`verify`](Self::verify), and the certificate must also be about this submodule, under its order and side.
    ///
    /// Only where the generators are other ones than the certificate's does the engine compare the two submodules.
    pub fn verify_for(&self, problem: &Submodule, control: &Control) -> Result<Result<(), String>> {
        match difference(&self.problem, problem, "problem", control)? {
            Some(reason) => Ok(Err(reason)),
            None => self.verify(control),
        }
    }
}

/// Why a certificate's own submodule is not the one that is asked about, which has this role.
pub(super) fn difference(own: &Submodule, asked: &Submodule, role: &str, control: &Control) -> Result<Option<String>> {
    let settings = |submodule: &Submodule| {
        let header = submodule.algebra().header(submodule.width());
        format!("width: {}\n{header}", submodule.width())
    };
    if own.algebra().noninvertible() != asked.algebra().noninvertible() {
        return Ok(Some(format!(
            "the certificate is about {}, but the {role} about {}",
            own.algebra(),
            asked.algebra()
        )));
    }
    let [own_lines, asked_lines] = [own, asked].map(settings);
    if let Some((own, asked)) = own_lines.lines().zip(asked_lines.lines()).find(|(own, asked)| own != asked) {
        return Ok(Some(format!("the certificate has `{own}`, but the {role} has `{asked}`")));
    }
    let is_given_alike = own.generators() == asked.generators() && own.relations() == asked.relations();
    let is_same = is_given_alike || own.compare(asked, control)? == Inclusion::Equal;
    Ok((!is_same).then(|| format!("the certificate is about another submodule than the {role}'s")))
}
