from pathlib import Path

from rambo.autonomy.settings import Settings


def rows():
    for section, field in Settings.model_fields.items():
        for key, setting in getattr(field.annotation, "model_fields", {}).items():
            yield f"| `{section}.{key}` | `{setting.default}` |"


def test_the_manual_lists_every_setting_with_its_default():
    manual = (Path(__file__).parents[2] / "docs/agent.md").read_text(encoding="utf-8")
    assert [row for row in rows() if row not in manual] == []
