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
        let settings = |submodule: &Submodule| {
            let header = submodule.algebra().header(submodule.width());
            format!("width: {}\n{header}", submodule.width())
        };
        let [own, asked] = [&self.problem, problem].map(settings);
        if let Some((own, asked)) = own.lines().zip(asked.lines()).find(|(own, asked)| own != asked) {
            return Ok(Err(format!("the certificate has `{own}`, but the problem has `{asked}`")));
        }
        if self.problem.generators() != problem.generators()
            && self.problem.compare(problem, control)? != Inclusion::Equal
        {
            return Ok(Err("the certificate is about another submodule than the problem's".into()));
        }
        self.verify(control)
    }
}
