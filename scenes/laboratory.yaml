# The laboratory of the 1989 paper: under gravity, a small arm on a table turns the target at 2 to 7 deg/s.
#
# The motion is driven, so no law of free flight predicts it. The robot is told only the keep-out volume, never the
# carrier's joints.
# Keys that are left out keep their defaults, which docs/reference/scenario.md lists.
format: 1
time_limit_s: 180

arm:
  start_deg: [-14, 115, -135, 0, 0, 0]  # looking down at the table

target:
  mesh: targets/keystone.obj
  diodes:
    - {name: A, position_m: [0.0, -0.01, 0.08], axis: [0, 0, 1]}
    - {name: B, position_m: [0.01534, 0.08706, 0.00855], axis: [0, 0.94386, 0.33035]}
    - {name: C, position_m: [0.07377, -0.0571, 0.051], axis: [1, -1, 1], dwell_s: 1.5}  # its own dwell
  motion:
    kind: carried
    base_m: [1.7, 0, 0.85]        # the carrier's base, at the middle of the table's top
    heading_deg: 180              # it faces the robot
    table_m: [0.6, 0.9]           # the top's depth and width
    mount_m: [0.07, 0, 0]         # the mesh's frame at the tip of the carrier's tool, which points along x:
    mount_xyzw: [0.5, 0.5, 0.5, 0.5]  # the keystone is held by its broad face
    repeat: true                  # the last waypoint is the first, and the path repeats
    start_share: 0                # the share of the path done at t = 0; `rambo batch laboratory` draws this
    waypoints:                    # waist, shoulder, elbow, wrist pitch and wrist roll, joined by a cubic spline
      - {t_s: 0, joints_deg: [0, 65, -40, -50, 0]}
      - {t_s: 12, joints_deg: [20, 60, -45, -35, 50]}
      - {t_s: 24, joints_deg: [25, 55, -40, 10, 80]}
      - {t_s: 36, joints_deg: [0, 60, -35, 5, 40]}
      - {t_s: 48, joints_deg: [-25, 60, -45, -5, -20]}
      - {t_s: 60, joints_deg: [-20, 65, -45, -40, -40]}
      - {t_s: 72, joints_deg: [0, 65, -40, -50, 0]}

task:
  lens_radius_m: 0.02
  acceptance_deg: 10
  range_m: [0.35, 0.7]            # far enough for the camera to see the whole target

keep_out:                         # told to the robot; `rambo check` tests that the carrier and table stay inside
  - {center_m: [1.7, 0, 0.425], size_m: [0.6, 0.9, 0.85], radius_m: 0.01}   # the table
  - {center_m: [1.7, 0, 1.0], size_m: [0.3, 0.26, 0.3], radius_m: 0.03}     # the carrier's base and body
  - {center_m: [1.48, 0, 1.33], size_m: [0.5, 0.4, 0.26], radius_m: 0.04}   # all that its arm sweeps

world:
  gravity_m_s2: 9.81
  backdrop: space                 # plain and dark, like a black curtain; `lab` adds walls and clutter
  toward_sun: [-0.6, 0.35, 0.72]  # from above the robot's shoulder, so that neighbouring faces differ in shade
  ambient: 0.35
