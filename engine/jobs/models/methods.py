"""The models by name, and which one suits an instance."""

from collections.abc import Callable

from engine.jobs.models.branch_and_cut import solve_branch_and_cut
from engine.jobs.models.cut_generation import solve_cut_generation
from engine.jobs.models.instance import Answer, Instance
from engine.jobs.models.interval_mip import solve_interval_mip
from engine.jobs.models.whole_model import solve_whole_model
from engine.solve.run import Run

Model = Callable[[Instance, Run, Answer | None], Answer]

FOR_PAUSING: dict[str, Model] = {
    "interval-mip": solve_interval_mip,
    "cut-generation": solve_cut_generation,
}
FOR_SEQUENCING: dict[str, Model] = {
    "whole-model": solve_whole_model,
    "branch-and-cut": solve_branch_and_cut,
}
MODELS = FOR_PAUSING | FOR_SEQUENCING


def model_for(instance: Instance, method: str = "auto") -> Model:
    """The two decompositions cannot leave work undone, so the whole models then stand in."""
    whole = solve_whole_model if instance.is_sequenced else solve_interval_mip
    return MODELS.get(method, whole) if all(c.is_required for c in instance.chains) else whole
