from tests.scenario.conftest import clean_text, data, refusal, write

__all__ = ["clean_text", "data", "refusal", "write"]
