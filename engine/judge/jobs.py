"""Rules and costs of jobs."""

from engine.judge.roster import Findings
from engine.model.schedule import Schedule
from engine.model.shop import Shop


def job_findings(shop: Shop, schedule: Schedule) -> Findings:
    return [], {}
