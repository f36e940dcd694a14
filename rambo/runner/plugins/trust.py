"""Who may name code: an agent's file that the user gave, and nothing that came with a scenario, study, run or batch."""

from collections.abc import Mapping

from rambo.autonomy.settings import Plugins, Settings
from rambo.errors import InputError
from rambo.formats.disk import is_file
from rambo.formats.models import validate
from rambo.formats.tree import Node, overlap
from rambo.recording import batch_folder, folder
from rambo.scenario.studies.sweep import AGENT

SECTION = "plugins"
RULE = "only a file given with --agent can load code"


def check_trust(settings: Settings, file: Node, given: bool, overrides: Mapping[str, Node]) -> None:
    """`settings` are the file's with the overrides. Raises unless every plug-in in them may be imported."""
    if not settings.plugins.named:
        return
    stated = validate(Plugins, file.child(SECTION) or Node({})).named
    touching = {key: node for key, node in overrides.items() if overlap(key.lower(), SECTION)}
    for role, plugin in settings.plugins.named.items():
        if role not in stated or stated[role].use != plugin.use:
            culprit = next(iter(touching.values()), file)
            raise culprit.fault(f"cannot name the plug-in {plugin.use}: {RULE}", [AGENT, SECTION, role])
        if not given:
            raise file.fault(f"names the plug-in {plugin.use}, and {RULE}", [SECTION, role])
        if file.file and any(is_file(file.file.parent / mark) for mark in (folder.MARKER, batch_folder.MARKER)):
            cause = f"names the plug-in {plugin.use}, and a run's or batch's folder never loads code"
            raise file.fault(f"{cause}; give the file that it was made with", [SECTION, role])
    for key, node in touching.items():
        if _has_text_from_a_file(node):  # which might be the path of something that the plug-in loads
            cause = "a study may set a plug-in's options to numbers or true or false; give text in the agent's file"
            raise InputError(cause, node.file, node.line, f"{AGENT}.{key}")


def _has_text_from_a_file(node: Node) -> bool:
    if isinstance(node.value, dict | list):
        return any(map(_has_text_from_a_file, node.value.values() if isinstance(node.value, dict) else node.value))
    return isinstance(node.value, str) and node.file is not None
