import type { Component, ComponentClass, UiElement } from '../component.ts';

export interface GridColumn extends UiElement {
  label: string;
  visible: boolean;
  controlVisibility: boolean;
}

export interface GridColumnsControl extends Component<GridColumn> {
  columnsProvider: string;
  maxVisible: number;
  minVisible: number;
  templates: { headerMsg: string };
  viewportSize: number;

  addColumns(columns: GridColumn[]): this;
  cancel(): this;
  countVisible(): number;
  getHeaderMessage(): string;
  hasOverflow(): boolean;
  isDisabled(elem: GridColumn): boolean;
  reset(): this;
}

export interface GridModules {
  'Magento_Ui/js/grid/controls/columns': ComponentClass<GridColumnsControl>;
}
