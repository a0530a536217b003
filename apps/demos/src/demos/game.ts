import { type AppContext, Group, Rect, Text } from '@dotglass/core';
import { every, tinyFont } from '@dotglass/widgets';

/** Bricks and a bat. It plays itself until you turn the encoder or press an arrow. */
export default function game({ display, input }: AppContext): void {
  const { width, height } = display;
  const score = new Text({ font: tinyFont });
  const notice = new Text({ x: width + 1, font: tinyFont, align: 'right', text: 'TURN TO PLAY ' });
  const bricks = new Group();
  const bat = new Rect({ x: width / 2, y: height - 2, width: 22, height: 2, fill: true });
  const ball = new Rect({ width: 2, height: 2, fill: true });
  display.scene.add(score, notice, new Rect({ y: 6, width, height: 1 }), bricks, bat, ball);

  const state = { x: 0, y: 0, dx: 0, dy: 0, points: 0, lives: 3, playing: false };
  const moveBat = (x: number): void => void (bat.x = Math.max(0, Math.min(width - bat.width, x)));
  const serve = (): void =>
    void Object.assign(state, { x: bat.x + bat.width / 2, y: height - 5, dx: 0.9, dy: -1.1 });
  const build = (): void => {
    bricks.clear();
    for (let y = 10; y < height * 0.45; y += 5) {
      for (let x = 1; x + 14 < width; x += 16)
        bricks.add(new Rect({ x, y, width: 14, height: 4, fill: y % 2 === 0 }));
    }
  };
  const hitBrick = (): boolean => {
    const brick = bricks.children.find(
      ({ bounds: box }) =>
        state.x + 2 > box.x &&
        state.x < box.x + box.width &&
        state.y + 2 > box.y &&
        state.y < box.y + box.height,
    );
    brick?.detach();
    if (brick) state.points += 10;
    return brick !== undefined;
  };
  const newGame = (playing: boolean): void => {
    Object.assign(state, { playing, points: 0, lives: 3 });
    build();
    serve();
  };

  input.listen((heard) => {
    if (!state.playing) newGame(true);
    if (heard === 'next' || heard === 'right') moveBat(bat.x + 8);
    if (heard === 'previous' || heard === 'left') moveBat(bat.x - 8);
  });

  newGame(false);
  every(display.clock, 40, () => {
    if (!state.playing) moveBat(state.x - bat.width / 2 + 6 * Math.sin(state.points));
    // Moving along one axis at a time shows which side of a brick was hit.
    state.x += state.dx;
    if (state.x < 0 || state.x > width - 2 || hitBrick()) state.x += state.dx *= -1;
    state.y += state.dy;
    if (state.y < 7 || hitBrick()) state.y += state.dy *= -1;

    const along = (state.x + 1 - bat.x) / bat.width;
    if (state.dy > 0 && state.y + 2 >= bat.y && along >= 0 && along <= 1)
      [state.dx, state.dy] = [3 * (along - 0.5), -state.dy];
    if (state.y > height && --state.lives > 0) serve();
    if (state.lives === 0) newGame(false);
    if (bricks.children.length === 0 && state.y > height / 2) build();

    ball.set({ x: state.x, y: state.y });
    score.text = `SCORE ${state.points}`;
    notice.text = state.playing ? `BALLS ${state.lives} ` : 'TURN TO PLAY ';
  });
}
