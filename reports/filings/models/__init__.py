from reports.filings.models.filing import Filing, Upload
from reports.filings.models.history import Event, Submission
from reports.filings.models.notice import Notice
from reports.filings.models.recomputation import Recomputation

__all__ = ["Event", "Filing", "Notice", "Recomputation", "Submission", "Upload"]
