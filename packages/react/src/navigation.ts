// The widgets whose children say more than their order: a tab has a title, and a screen may be asked to leave.
import { Screens, Stack, Tabs, type TabsProps, type Widget, type WidgetProps } from '@dotglass/widgets';

export class Tab extends Stack {
  title: string;
  onRetitle: (() => void) | undefined;

  constructor({ title }: { title: string }) {
    super({ grow: 1 });
    this.title = title;
  }

  override set({ title, ...changes }: Partial<WidgetProps> & { title?: string }): this {
    if (title !== undefined) {
      this.title = title;
      this.onRetitle?.();
    }
    return super.set(changes);
  }
}

/** Tabs whose pages are `Tab`s, and whose `page` is a property. */
export class TabList extends Tabs {
  private firstPage: number | undefined;
  private tabs: readonly Widget[] = [];

  constructor({ page, ...options }: Partial<TabsProps> & { page?: number }) {
    super(options);
    this.firstPage = page;
  }

  setChildren(tabs: readonly Widget[]): void {
    this.setTabs(tabs.map((content) => ({ title: content instanceof Tab ? content.title : '', content })));
    for (const tab of tabs) if (tab instanceof Tab) tab.onRetitle = (): void => this.retitle(tab);
    this.tabs = tabs;
    if (this.firstPage !== undefined && this.firstPage < tabs.length) this.page = this.firstPage;
    if (tabs.length > 0) this.firstPage = undefined;
  }

  override set({ page, ...changes }: Partial<TabsProps> & { page?: number }): this {
    if (page !== undefined) this.page = page;
    return super.set(changes);
  }

  private retitle(tab: Tab): void {
    if (this.tabs.includes(tab)) this.setChildren(this.tabs);
  }
}

/** Screens that leave only when React takes them away. */
export class ScreenList extends Screens {
  private onBack: (() => void) | undefined;

  constructor({ onBack, ...options }: Partial<WidgetProps> & { onBack?: () => void }) {
    super(options);
    this.onBack = onBack;
  }

  override pop(): Widget | undefined {
    const { top, onBack } = this;
    if (this.children.length < 2 || !onBack) return undefined;
    onBack();
    return top;
  }

  override set(changes: Partial<WidgetProps> & { onBack?: () => void }): this {
    const { onBack, ...rest } = changes;
    if ('onBack' in changes) this.onBack = onBack;
    return super.set(rest);
  }
}
