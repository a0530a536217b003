export { blink, type Easing, easings, every, type Stop, tween, type TweenOptions } from './animation.js';
export { largeFont } from './fonts/large.js';
export { tinyFont } from './fonts/tiny.js';
export { type IconName, icons } from './icons.js';
export type { Align, ContainerProps } from './layout/container.js';
export { Grid, type GridProps } from './layout/grid.js';
export { Column, type LinearProps, Row } from './layout/linear.js';
export { Stack } from './layout/stack.js';
export { defaultTheme, type Theme } from './theme.js';
export { Ui, type UiOptions } from './ui.js';
export { type Size, Widget, widgetKind, type WidgetKind, type WidgetProps } from './widget.js';
export { Button, type ButtonProps } from './widgets/button.js';
export { BarChart, type ChartProps, LineChart } from './widgets/chart.js';
export { Checkbox, type CheckboxProps } from './widgets/checkbox.js';
export { Digits, type DigitsProps } from './widgets/digits.js';
export { Gauge, type GaugeProps } from './widgets/gauge.js';
export { Icon, type IconProps } from './widgets/icon.js';
export { Label, type LabelProps } from './widgets/label.js';
export { List, type ListItems, type ListProps } from './widgets/list.js';
export { Log, type LogProps } from './widgets/log.js';
export { Marquee, type MarqueeProps } from './widgets/marquee.js';
export type {
  ActionItem,
  ChoiceItem,
  MenuItem,
  NumberItem,
  SubmenuItem,
  ToggleItem,
} from './widgets/menu-items.js';
export { Menu, type MenuProps } from './widgets/menu.js';
export { NumberField, type NumberFieldProps } from './widgets/number-field.js';
export { Pages, type PagesProps } from './widgets/pages.js';
export { ProgressBar, type ProgressBarProps } from './widgets/progress-bar.js';
export { QrCode, type QrCodeProps } from './widgets/qr-code.js';
export { RadioGroup, type RadioGroupProps } from './widgets/radio-group.js';
export type { AdjustableProps } from './widgets/range.js';
export { Slider } from './widgets/slider.js';
export { Tabs, type TabsProps } from './widgets/tabs.js';
export { TextEntry, type TextEntryProps } from './widgets/text-entry.js';
