/* Places the nodes of a small graph so that their distances on the page follow those in the graph
 * (stress majorization, after Gansner, Koren and North). The same graph always gets the same
 * places. */
/* exported placeNodes */
'use strict';

const PLACEMENT_ROUNDS = 80;
const PARTING_ROUNDS = 40;
const NODE_GAP = 8;

/** The steps between every two nodes. Those with no path are a little further than any with one. */
function graphDistances(count, pairs) {
  const neighbours = Array.from({length: count}, () => []);
  for (const [one, other] of pairs) {
    neighbours[one].push(other);
    neighbours[other].push(one);
  }
  let longest = 1;
  const distances = neighbours.map((_, start) => {
    const steps = new Float64Array(count).fill(-1);
    steps[start] = 0;
    const queue = [start];
    for (const node of queue) {
      for (const next of neighbours[node]) {
        if (steps[next] >= 0) continue;
        steps[next] = steps[node] + 1;
        longest = Math.max(longest, steps[next]);
        queue.push(next);
      }
    }
    return steps;
  });
  return distances.map(steps => steps.map(step => (step < 0 ? longest / 2 + 1 : step)));
}

function reduceStress(nodes, distances) {
  nodes.forEach((node, index) => {
    let [x, y, total] = [0, 0, 0];
    nodes.forEach((other, otherIndex) => {
      const wanted = distances[index][otherIndex];
      if (!wanted) return;
      const [across, down] = [node.x - other.x, node.y - other.y];
      const stretch = wanted / (Math.sqrt(across * across + down * down) || 1);
      const weight = 1 / (wanted * wanted);
      x += weight * (other.x + across * stretch);
      y += weight * (other.y + down * stretch);
      total += weight;
    });
    if (total) Object.assign(node, {x: x / total, y: y / total});
  });
}

/** Turns the nodes so that their longest extent lies across the page, or if `upright` down it. */
function turn(nodes, upright) {
  const mean = term => nodes.reduce((sum, node) => sum + term(node), 0) / nodes.length;
  const [middleX, middleY] = [mean(node => node.x), mean(node => node.y)];
  const angle = Math.atan2(2 * mean(node => (node.x - middleX) * (node.y - middleY)),
    mean(node => (node.x - middleX) ** 2 - (node.y - middleY) ** 2)) / 2 -
    (upright ? Math.PI / 2 : 0);
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  for (const node of nodes) {
    [node.x, node.y] = [node.x * cosine + node.y * sine, node.y * cosine - node.x * sine];
  }
}

/** Stretches the nodes to the frame, but a flat graph not far out of its shape. */
function fitFrame(nodes, frame) {
  const extents = ['x', 'y'].map(key => {
    const values = nodes.map(node => node[key]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const [from, to] = frame[key];
    return {key, middle: (low + high) / 2, centre: (from + to) / 2,
      scale: (to - from) / Math.max(high - low, 1e-6)};
  });
  const most = Math.min(1.6 * Math.min(...extents.map(extent => extent.scale)), 260);
  for (const {key, middle, centre, scale} of extents) {
    for (const node of nodes) node[key] = centre + (node[key] - middle) * Math.min(scale, most);
  }
}

/** How far apart two nodes must be moved, across and down, or null if they are clear. */
function overlap(node, other) {
  const [across, down] = [node.x - other.x || 0.1, node.y - other.y || 0.1];
  if (!node.caption) {
    const share = (node.radius + other.radius + NODE_GAP) / Math.hypot(across, down) - 1;
    return share > 0 ? [across * share, down * share] : null;
  }
  const wide = halfWidth(node) + halfWidth(other) + 2 - Math.abs(across);
  const high = node.radius + other.radius + node.caption.height + 2 - Math.abs(down);
  if (wide <= 0 || high <= 0) return null;
  return wide < high ? [Math.sign(across) * (wide + 1), 0] : [0, Math.sign(down) * (high + 1)];
}

function halfWidth({radius, caption}) {
  return Math.max(radius, caption ? caption.width / 2 : 0);
}

function pushApart(nodes, frame) {
  nodes.forEach((node, index) => {
    for (const other of nodes.slice(0, index)) {
      const [across, down] = overlap(node, other) || [0, 0];
      Object.assign(node, {x: node.x + across / 2, y: node.y + down / 2});
      Object.assign(other, {x: other.x - across / 2, y: other.y - down / 2});
    }
  });
  for (const node of nodes) {
    const {x, y} = node;
    node.x = Math.min(Math.max(x, halfWidth(node) + 1), frame.width - halfWidth(node) - 1);
    node.y = Math.min(Math.max(y, frame.y[0]), frame.y[1]);
  }
}

/** Moves each node down until it is clear of those above it, whatever the frame. */
function settle(nodes) {
  const placed = [];
  for (const node of nodes.slice().sort((one, other) => one.y - other.y)) {
    while (placed.some(other => overlap(node, other))) node.y++;
    placed.push(node);
  }
}

/**
 * Gives each node, which has a `radius`, an `x` and a `y` in the ranges `frame.x` and `frame.y`.
 * One that is crowded out may go to the sides, within `frame.width`. If the nodes have a `caption`,
 * room of its `width` and `height` is kept below each, past the frame's foot if need be. `pairs`
 * are the positions in `nodes` of those that are joined.
 */
function placeNodes(nodes, pairs, frame) {
  const distances = graphDistances(nodes.length, pairs);
  // The distances from two nodes that are far apart already show the graph's main lines.
  const furthest = steps => steps.indexOf(Math.max(...steps));
  const first = distances[furthest(distances[0])];
  const second = distances[furthest(first.map((step, index) =>
    Math.min(step, distances[furthest(first)][index])))];
  nodes.forEach((node, index) => Object.assign(node,
    {x: first[index] + Math.cos(2.4 * index) / 2, y: second[index] + Math.sin(2.4 * index) / 2}));
  for (let round = 0; round < PLACEMENT_ROUNDS; round++) reduceStress(nodes, distances);
  turn(nodes, frame.y[1] - frame.y[0] > frame.x[1] - frame.x[0]);
  fitFrame(nodes, frame);
  for (let round = 0; round < PARTING_ROUNDS; round++) pushApart(nodes, frame);
  if (nodes[0].caption) settle(nodes);
}
