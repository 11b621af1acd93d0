from tests.assessments.entry.conftest import client, frame, full_house, house

__all__ = ["client", "frame", "full_house", "house"]
