from reports.models.anchor import Anchor, Hold, TopicAnswers
from reports.models.counter import Counter
from reports.models.document import Document

__all__ = ["Anchor", "Counter", "Document", "Hold", "TopicAnswers"]
