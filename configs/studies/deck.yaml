# The draws of `random`, from a deck that swings by up to 3 degrees and 5 cm on every axis, with periods of 6 to 12 s.
# `rambo batch random --trials 100` has the same draws on a still base.
format: 1
scenario: random
trials: 100
set:
  deck.surge: [{amplitude_m: 0.03, period_s: 9}, {amplitude_m: 0.02, period_s: 9}]
  deck.sway: [{amplitude_m: 0.03, period_s: 9}, {amplitude_m: 0.02, period_s: 9}]
  deck.heave: [{amplitude_m: 0.03, period_s: 9}, {amplitude_m: 0.02, period_s: 9}]
  deck.roll: [{amplitude_deg: 2, period_s: 9}, {amplitude_deg: 1, period_s: 9}]
  deck.pitch: [{amplitude_deg: 2, period_s: 9}, {amplitude_deg: 1, period_s: 9}]
  deck.yaw: [{amplitude_deg: 2, period_s: 9}, {amplitude_deg: 1, period_s: 9}]
vary:                       # the phases are drawn from each trial's seed
  deck.surge.0.period_s: {uniform: [6, 12]}
  deck.surge.1.period_s: {uniform: [6, 12]}
  deck.sway.0.period_s: {uniform: [6, 12]}
  deck.sway.1.period_s: {uniform: [6, 12]}
  deck.heave.0.period_s: {uniform: [6, 12]}
  deck.heave.1.period_s: {uniform: [6, 12]}
  deck.roll.0.period_s: {uniform: [6, 12]}
  deck.roll.1.period_s: {uniform: [6, 12]}
  deck.pitch.0.period_s: {uniform: [6, 12]}
  deck.pitch.1.period_s: {uniform: [6, 12]}
  deck.yaw.0.period_s: {uniform: [6, 12]}
  deck.yaw.1.period_s: {uniform: [6, 12]}
