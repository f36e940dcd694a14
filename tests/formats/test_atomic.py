import pytest

from rambo.errors import InputError
from rambo.formats.atomic import replacing, write_atomically


def test_a_write_that_fails_half_way_leaves_the_old_file_and_nothing_else(tmp_path):
    def pieces():
        yield b"half"
        raise OSError(28, "No space left on device")

    file = tmp_path / "table.csv"
    write_atomically(file, [b"o", b"ld"])
    with pytest.raises(InputError, match=r"table\.csv: cannot write here: No space left on device\. Free some$"):
        write_atomically(file, pieces(), "Free some")
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("table.csv", b"old")]


def test_a_link_is_replaced_and_what_it_points_to_is_kept(tmp_path):
    kept, link = tmp_path / "kept", tmp_path / "video.MP4"
    kept.write_text("mine")
    link.symlink_to(kept)
    with replacing(link) as part:
        part.write_text("new")
        assert (part.suffix, link.read_text()) == (".mp4", "mine")
    assert (kept.read_text(), link.read_text()) == ("mine", "new")
