# The arm stands on a ship's deck, which swings by up to 3 degrees and 5 cm on every axis. The keystone flies free.
#
# Keys that are left out keep their defaults, which docs/reference/scenario.md lists.
format: 1

target:
  mesh: targets/keystone.obj
  diodes:
    - {name: A, position_m: [0.11476, 0.01623, -0.00552], axis: [0.97014, 0, 0.24254]}
    - {name: B, position_m: [0.01534, 0.08706, 0.00855], axis: [0, 0.94386, 0.33035]}
    - {name: C, position_m: [0.00659, 0.00473, -0.07], axis: [0, 0, -1]}
    - {name: D, position_m: [-0.11968, -0.03042, 0.00917], axis: [-0.99504, 0, 0.0995]}
  motion:
    position_m: [1.25, 0.05, 1.35]
    attitude_xyzw: [-0.2, -0.5, 0.3, 0.8]
    spin_deg_s: [-20, -9, 13]

deck:                               # hidden from the robot; each sine's phase_deg is drawn from the seed
  surge: [{amplitude_m: 0.03, period_s: 11.0}, {amplitude_m: 0.02, period_s: 7.3}]
  sway: [{amplitude_m: 0.03, period_s: 9.4}, {amplitude_m: 0.02, period_s: 6.6}]
  heave: [{amplitude_m: 0.03, period_s: 8.2}, {amplitude_m: 0.02, period_s: 6.0}]
  roll: [{amplitude_deg: 2, period_s: 10.1}, {amplitude_deg: 1, period_s: 6.9}]
  pitch: [{amplitude_deg: 2, period_s: 7.7}, {amplitude_deg: 1, period_s: 6.2}]
  yaw: [{amplitude_deg: 2, period_s: 12.0}, {amplitude_deg: 1, period_s: 8.8}]
  sensor: {rate_hz: 120, latency_s: 0.05, noise_m: 0.001, noise_deg: 0.05}

world:
  toward_sun: [-0.6, -0.6, 0.4]
