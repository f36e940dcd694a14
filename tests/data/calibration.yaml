format: 1
camera:
  size_px: [640, 480]
  focal_px: [512.5062437441286, 512.5062152371249]
  center_px: [323.50617161252615, 240.13830649377263]
  distortion: [-0.04140359623685184, 0.000446388561342885, -0.0012247867229148977, -3.416263358201837e-06, 0.0]
camera_mount:
  position_m: [0.06194866149982929, -0.0015370191083898704, 0.055023691378726744]
  attitude_xyzw: [-0.5009792015936133, 0.5085724223773923, -0.49823693168826483, 0.4920710219771942]
laser_mount:
  position_m: [0.08000145996550936, -0.0006035615436571826, -0.002771297155658182]
  attitude_xyzw: [-0.49941527733300267, 0.4973119538544947, -0.5005786040777235, 0.5026790849631824]
joints:
- position_m: [0.0, 0.0, 1.18]
  attitude_xyzw: [0.0, 0.0, 0.0, 1.0]
- position_m: [0.0008299374110969306, 0.30213140559916096, -1.5210327464098273e-06]
  attitude_xyzw: [0.002563155891273482, 0.0007493262805915138, -1.6484666186241072e-06, 0.9999964343632856]
- position_m: [0.6507445589259699, -9.995539355276922e-06, -2.2962700178085791e-07]
  attitude_xyzw: [0.0001838938342580924, 0.0010157930052070417, 0.002261119906469129, 0.999996910837427]
- position_m: [0.6505395467860575, 1.6054087861564313e-05, -0.0025125083211357565]
  attitude_xyzw: [-0.011705741311062095, -8.878749337438359e-07, 0.0023482525475315404, 0.9999287281249316]
- position_m: [1.882947137221109e-06, -1.1104477536083783e-05, 0.0010363624475156715]
  attitude_xyzw: [2.265649044651548e-07, -0.003366875486316586, -0.00017826821069919695, 0.9999943161687738]
- position_m: [0.09, 0.0, -0.0006364175008793361]
  attitude_xyzw: [0.0, 0.0, -0.0020288613881781874, 0.9999979418586158]
fit:
  poses: 36
  error_px: 0.0131
  left_out_poses: 12
  left_out_error_px: 0.0146
  left_out_aim_mm: 0.0149
  held:
    "laser shift z": "has no effect that can be seen"
    "laser turn z": "has no effect that can be seen"
    "joint 1 shift x": "looks like a change of board"
    "joint 1 shift y": "looks like a change of board"
    "joint 1 shift z": "looks like a change of board"
    "joint 1 turn x": "looks like a change of board"
    "joint 1 turn y": "looks like a change of board"
    "joint 1 zero": "looks like a change of board"
    "joint 2 shift z": "looks like a change of board"
    "joint 2 turn z": "looks like a change of board, joint 2"
    "joint 3 shift y": "looks like a change of joint 2"
    "joint 3 shift z": "looks like a change of joint 2, joint 3"
    "joint 4 shift y": "looks like a change of joint 2"
    "joint 4 turn y": "looks like a change of joint 3, joint 4"
    "joint 5 shift x": "looks like a change of joint 4"
    "joint 5 turn x": "looks like a change of joint 4"
    "joint 6 shift x": "looks like a change of camera"
    "joint 6 shift y": "looks like a change of joint 5"
    "joint 6 zero": "looks like a change of camera"
    "joint 6 turn y": "looks like a change of joint 5, joint 6"
