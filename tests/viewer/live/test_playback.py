from rambo.viewer.live.playback import Playback


def test_playback_keeps_to_the_clock_and_stops_at_the_end(replay):
    playback = Playback()
    playback.faster()
    playback.advance(replay, 0.75)
    assert playback.t_s == 1.5
    playback.toggle(replay)
    playback.advance(replay, 1.0)
    assert playback.t_s == 1.5
    playback.toggle(replay)
    playback.advance(replay, 100.0)
    assert (playback.t_s, playback.paused) == (replay.end_s, True)
    playback.toggle(replay)
    assert (playback.t_s, playback.paused) == (0, False)


def test_events_lead_through_each_lighting_to_the_end_and_back(replay, odd_name):
    playback, stops = Playback(paused=True), [0.0]
    while playback.t_s < replay.end_s:
        playback.next_event(replay)
        stops.append(playback.t_s)
    assert any(0 <= t_s - replay.result.lit_at_s[odd_name] < 0.1 for t_s in stops)
    for t_s in reversed(stops[:-1]):
        playback.previous_event(replay)
        assert playback.t_s == t_s
