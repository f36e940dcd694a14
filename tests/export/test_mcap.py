"""rosbags writes the bag, and the MCAP project's own library reads it here."""

from collections import defaultdict
from pathlib import Path

import cv2
import numpy as np
import pytest
import yaml
from mcap.reader import make_reader
from mcap_ros2.decoder import DecoderFactory
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.recording.folder import read_run

LENS = str(Path(__file__).parents[1] / "data/cameras/ros.yaml")


class Bag:
    def __init__(self, folder):
        self.file, self.topics, self.offered = folder / "run.mcap", defaultdict(list), {}
        assert CliRunner().invoke(app, ["export", str(folder), "--mcap", str(self.file)]).exit_code == 0
        with self.file.open("rb") as stream:
            reader = make_reader(stream, validate_crcs=True, decoder_factories=[DecoderFactory()])
            assert reader.get_header().profile == "ros2"
            for _, channel, _, message in reader.iter_decoded_messages():
                self.topics[channel.topic].append(message)
                self.offered[channel.topic] = channel.metadata["offered_qos_profiles"]

    def pose(self, frame, stamp):
        """In the world, through the transforms that have just that stamp."""
        moving = [each for message in self.topics["/tf"] for each in message.transforms if seconds(each) == stamp]
        links, X = {each.child_frame_id: each for each in moving + self.topics["/tf_static"][0].transforms}, np.eye(4)
        while frame != "world":
            transform, frame = links[frame].transform, links[frame].header.frame_id
            X = matrix(transform.translation, transform.rotation) @ X
        return X


def seconds(message):
    return message.header.stamp.sec + message.header.stamp.nanosec / 1e9


def xyz(vector):
    return [vector.x, vector.y, vector.z]


def matrix(position, quaternion):
    X = np.eye(4)
    X[:3, :3], X[:3, 3] = Rotation.from_quat([*xyz(quaternion), quaternion.w]).as_matrix(), xyz(position)
    return X


@pytest.fixture(scope="module")
def filmed(tmp_path_factory):
    """With a moving base and a lens that distorts."""
    folder, seen = tmp_path_factory.mktemp("bag") / "run", []
    overrides = {"time_limit_s": 0.8, "camera.calibration": LENS, "world.ambient": 0.6}
    rambo.run("deck", overrides=overrides, out=folder, watcher=lambda _, now, belief: seen.append((now, belief)))
    return Bag(folder), seen


def test_the_targets_mesh_projects_onto_its_image_through_the_bags_own_transforms(filmed):
    bag, _ = filmed
    (marker,) = (each for each in bag.topics["/meshes"][0].markers if each.header.frame_id == "target")
    for image, info in list(zip(bag.topics["/wrist/image_raw"], bag.topics["/wrist/camera_info"], strict=True))[::11]:
        X_CB = np.linalg.solve(*(bag.pose(frame, seconds(image)) for frame in (image.header.frame_id, "target")))
        lens = np.reshape(info.k, (3, 3)), np.array(info.d)
        pixels = cv2.projectPoints(np.array([*map(xyz, marker.points)]), X_CB[:3, :3], X_CB[:3, 3], *lens)[0]
        drawn = np.zeros((info.height, info.width), np.uint8)
        cv2.fillConvexPoly(drawn, cv2.convexHull((16 * pixels).astype(np.int32)), 1, shift=4)
        bright = np.frombuffer(image.data, np.uint8).reshape(image.height, image.step) > 60
        assert (bright & (drawn > 0)).sum() > 0.95 * (bright | (drawn > 0)).sum() > 3000


def test_the_images_joints_and_estimates_are_the_runs(filmed):
    bag, seen = filmed
    frames = [frame for now, _ in seen for frame in now.frames]
    for image, frame in zip(bag.topics["/wrist/image_raw"], frames, strict=True):
        assert (seconds(image), image.data) == (pytest.approx(frame.t_s), frame.image.tobytes())
    joints, (last, _) = bag.topics["/joint_states"][-1], seen[-1]
    assert_allclose([joints.position, joints.velocity], [last.q, last.qd], atol=1e-6)
    assert len(set(joints.name)) == 6
    estimate = bag.topics["/estimate"][-1]
    belief, covariance = seen[round(240 * seconds(estimate))][1], np.reshape(estimate.pose.covariance, (6, 6))
    assert_allclose(matrix(estimate.pose.pose.position, estimate.pose.pose.orientation), belief.X_WB.matrix, atol=1e-9)
    assert_array_equal(covariance, np.roll(belief.covariance, 3, axis=(0, 1)))
    assert yaml.safe_load(bag.offered["/tf_static"])[0]["durability"] == 1  # transient local


def test_track_reads_the_bag_and_finds_the_poses_of_its_transforms(filmed, tmp_path):
    bag, _ = filmed
    words = ["track", bag.file, "--mesh", bag.file.parent / "assets/target.obj", "--csv", tmp_path / "poses.csv"]
    assert CliRunner().invoke(app, list(map(str, words))).exit_code == 0
    rows = np.genfromtxt(tmp_path / "poses.csv", delimiter=",", names=True)
    assert_allclose(rows["stamp_s"], [seconds(image) for image in bag.topics["/wrist/image_raw"]], atol=1e-9)
    stamp = seconds(bag.topics["/wrist/image_raw"][-1])
    X_CB = np.linalg.solve(bag.pose("wrist", stamp), bag.pose("target", stamp))
    assert_allclose([rows[-1][key] for key in ("x_m", "y_m", "z_m")], X_CB[:3, 3], atol=0.003)


def test_the_wrench_is_the_latchs_reaction_in_the_grips_frame(tmp_path):
    overrides = {"camera.rate_hz": 4, "camera.size_px": [64, 48], "camera.focal_px": 52}
    overrides |= {"target.motion.velocity_m_s": [0.002, -0.006, 0.004]}
    assert rambo.run("microsat", overrides=overrides, agent="oracle", out=tmp_path).success
    bag, steps = Bag(tmp_path), read_run(tmp_path).log.steps
    for message in bag.topics["/wrench"][-75::5]:
        step, R_WG = round(240 * seconds(message)), bag.pose(message.header.frame_id, seconds(message))[:3, :3]
        assert_allclose(R_WG @ xyz(message.wrench.force), -steps.wrench[step, 3:], atol=1e-6)
    assert np.abs([xyz(message.wrench.force) for message in bag.topics["/wrench"][-75::5]]).max() > 0.01
    assert {"link0", "target", "finger1"} <= {marker.header.frame_id for marker in bag.topics["/meshes"][0].markers}
