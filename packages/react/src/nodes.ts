import * as core from '@dotglass/core';
import type { ReactNode } from 'react';
import { component, type Of, parent, worded, type Words } from './component.js';

/** `Group` as a component. */
export const Group: Of<typeof core.Group, ReactNode> = parent(core.Group);

/** `Text` as a component. */
export const Text: Of<typeof core.Text, Words> = worded(core.Text);

/** `Rect` as a component. */
export const Rect: Of<typeof core.Rect> = component(core.Rect);

/** `Line` as a component. */
export const Line: Of<typeof core.Line> = component(core.Line);

/** `Circle` as a component. */
export const Circle: Of<typeof core.Circle> = component(core.Circle);

/** `Ellipse` as a component. */
export const Ellipse: Of<typeof core.Ellipse> = component(core.Ellipse);

/** `Arc` as a component. */
export const Arc: Of<typeof core.Arc> = component(core.Arc);

/** `Polygon` as a component. */
export const Polygon: Of<typeof core.Polygon> = component(core.Polygon);

/** `Polyline` as a component. */
export const Polyline: Of<typeof core.Polyline> = component(core.Polyline);

/** `Sprite` as a component. */
export const Sprite: Of<typeof core.Sprite> = component(core.Sprite);

/** `Drawing` as a component. */
export const Drawing: Of<typeof core.Drawing> = component(core.Drawing);
