// Plays the replays that the page holds. Their format is described in study/store/replay.hpp.
(() => {
  'use strict';

  const LONG_SIDE = 1100;
  const FRAME_MS = 90;
  // No method has one of these.
  const LAYER_COLOURS = ['#f0e442', '#ff00ff', '#00e676', '#00e5ff', '#5d4037', '#ffb3d9'];
  // By state: unknown, free, occupied.
  const TRUTH_SHADES = [[184, 190, 198], [208, 213, 219], [165, 171, 180]];
  const BELIEF_SHADES = [null, [255, 255, 255], [43, 48, 56]];
  // The states after those are predictions. Each tints the true map, and more strongly than the last.
  const PREDICTION = {name: 'predicted free', colour: [255, 170, 0], strengths: [0.2, 0.45, 0.75]};

  const part = (name) => document.getElementById(`replay-${name}`);
  const sources = [...document.querySelectorAll('script.replay')];
  const slider = part('step');
  const canvas = part('view');
  const pen = canvas.getContext('2d');
  let replay = null;
  let pathColour = null;
  let scale = 1;
  let switches = new Map();
  let timer = null;

  function paintRuns(states, runs) {
    for (let i = 0; i < runs.length; i += 4) {
      const [y, x, length, state] = runs.slice(i, i + 4);
      const begin = (replay.height - 1 - y) * replay.width + x;
      states.fill(state, begin, begin + length);
    }
  }

  function drawMap(frames) {
    const truth = new Uint8Array(replay.width * replay.height);
    const belief = new Uint8Array(truth.length);
    paintRuns(truth, replay.truth);
    frames.forEach((frame) => paintRuns(belief, frame.cells));
    const image = new ImageData(replay.width, replay.height);
    const isPredictionShown = switches.get(PREDICTION)?.box.checked;
    const tinted = (value, i) => value * PREDICTION.colour[i] / TRUTH_SHADES[1][i];
    const tints = PREDICTION.strengths.map((strength) => TRUTH_SHADES.map((shade) => shade.map(
        (value, i) => value + (isPredictionShown ? strength : 0) * (tinted(value, i) - value))));
    belief.forEach((state, i) => {
      const unknownShades = tints[state - BELIEF_SHADES.length] ?? TRUTH_SHADES;
      image.data.set(BELIEF_SHADES[state] ?? unknownShades[truth[i]], 4 * i);
      image.data[4 * i + 3] = 255;
    });
    const small = Object.assign(document.createElement('canvas'),
        {width: replay.width, height: replay.height});
    small.getContext('2d').putImageData(image, 0, 0);
    pen.resetTransform();
    pen.imageSmoothingEnabled = false;
    pen.drawImage(small, 0, 0, canvas.width, canvas.height);
    pen.setTransform(scale, 0, 0, -scale, 0, canvas.height);
  }

  function drawLine(points, colour, width, dashes = []) {
    pen.beginPath();
    for (let i = 0; i < points.length; i += 2) {
      pen.lineTo(points[i], points[i + 1]);
    }
    Object.assign(pen, {strokeStyle: colour, lineWidth: width / scale, lineJoin: 'round'});
    pen.setLineDash(dashes.map((length) => length / scale));
    pen.stroke();
  }

  function drawDisc(x, y, radius, colour, opacity, from = 0, to = 2 * Math.PI) {
    pen.beginPath();
    pen.moveTo(x, y);
    pen.arc(x, y, radius, from, to);
    Object.assign(pen, {fillStyle: colour, globalAlpha: opacity});
    pen.fill();
    pen.globalAlpha = 1;
  }

  function drawLayer(layer, colour) {
    if (layer.kind === 'path') {
      drawLine(layer.points, colour, 3, [9, 6]);
      return;
    }
    for (let i = 0; i < layer.points.length; i += 2) {
      const [x, y] = layer.points.slice(i, i + 2);
      const strength = layer.shades.length > 0 ? 0.15 + 0.07 * layer.shades[i / 2] : 1;
      if (layer.kind === 'grid') {
        Object.assign(pen, {fillStyle: colour, globalAlpha: strength});
        pen.fillRect(x - layer.size / 2, y - layer.size / 2, layer.size, layer.size);
        pen.globalAlpha = 1;
      } else {
        drawDisc(x, y, (layer.points.length > 60 ? 5 : 9) / scale, colour, strength);
      }
    }
  }

  function drawRobot([x, y, heading]) {
    const radius = Math.max(replay.radius, 11 / scale);
    const half = (replay.field_of_view ?? 2 * Math.PI) / 2;
    drawDisc(x, y, replay.range, pathColour, 0.08, heading - half, heading + half);
    drawDisc(x, y, radius, pathColour, 1);
    drawLine([x, y, x + radius * Math.cos(heading), y + radius * Math.sin(heading)], '#fff', 3);
  }

  function draw() {
    const frames = replay.frames.slice(0, slider.valueAsNumber + 1);
    const now = frames.at(-1);
    drawMap(frames);
    const latest = new Map(frames.flatMap((frame) => frame.layers).map((one) => [one.name, one]));
    // The layers with the most points lie lowest, so that gains do not hide goals.
    for (const layer of [...latest.values()].sort((a, b) => b.points.length - a.points.length)) {
      const {box, colour} = switches.get(layer.name);
      if (box.checked) {
        drawLayer(layer, colour);
      }
    }
    drawLine([...replay.path.slice(0, 2 * now.vertices), ...now.pose.slice(0, 2)], pathColour, 4);
    drawRobot(now.pose);
    part('state').textContent = `Step ${now.step} of ${replay.frames.at(-1).step}, ` +
        `${now.distance.toFixed(1)} m driven, ${(100 * now.coverage).toFixed(1)}% covered`;
  }

  function addSwitch(key, name, colour) {
    const box = Object.assign(document.createElement('input'), {type: 'checkbox', checked: true});
    box.style.accentColor = colour;
    const label = document.createElement('label');
    label.append(box, ` ${name}`);
    part('layers').append(label);
    switches.set(key, {box, colour});
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    part('play').textContent = 'Play';
  }

  function play() {
    if (slider.value === slider.max) {
      slider.value = 0;
    }
    part('play').textContent = 'Pause';
    timer = setInterval(() => {
      slider.stepUp();
      draw();
      if (slider.value === slider.max) {
        pause();
      }
    }, FRAME_MS);
  }

  function load() {
    pause();
    const source = sources[part('run').selectedIndex];
    replay = JSON.parse(source.textContent);
    pathColour = source.dataset.colour;
    scale = Math.max(1, Math.floor(LONG_SIDE / Math.max(replay.width, replay.height)));
    canvas.width = replay.width * scale;
    canvas.height = replay.height * scale;
    slider.max = replay.frames.length - 1;
    slider.value = Math.floor(slider.max / 2);
    switches = new Map();
    part('layers').replaceChildren();
    for (const name of new Set(replay.frames.flatMap((frame) => frame.layers.map((one) => one.name)))) {
      addSwitch(name, name, LAYER_COLOURS[switches.size % LAYER_COLOURS.length]);
    }
    const predicts = (frame) => frame.cells.some((value, i) => i % 4 === 3 && value >= BELIEF_SHADES.length);
    if (replay.frames.some(predicts)) {
      addSwitch(PREDICTION, PREDICTION.name, `rgb(${PREDICTION.colour})`);
    }
    draw();
  }

  sources.forEach((source) => part('run').add(new Option(source.dataset.label)));
  part('run').addEventListener('change', load);
  part('play').addEventListener('click', () => (timer === null ? play() : pause()));
  part('layers').addEventListener('change', draw);
  slider.addEventListener('input', draw);
  load();
})();
