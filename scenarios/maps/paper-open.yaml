# The paper's set-up on a reconstruction of one of its maps. See docs/methods/paper.md.
map: open.map
resolution: 0.5
start: [0.5, 0.5]
robot: {radius: 0, max_speed: 0.7, sampling_time: 1}
sensor: {type: lidar, range: 2, rays: 72, noise: [0.1, 0.1]}
equivalent_range: 0.75
coverage: 0.95
stop_at_target: false
mission_time: 90
