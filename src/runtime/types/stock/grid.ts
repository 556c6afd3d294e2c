import type { Component, ComponentClass, UiElement } from '../component.ts';
import type { Undeclared } from '../hooks.ts';
import type { Observable } from '../knockout.ts';

export interface GridColumn extends UiElement {
  bodyTmpl: string;
  controlVisibility: boolean;
  disableAction: boolean;
  draggable: boolean;
  dragging: Observable<boolean | undefined>;
  fieldAction?: Undeclared;
  fieldActions?: Undeclared[];
  fieldClass: Undeclared;
  headerTmpl: string;
  label: string;
  sortable: boolean;
  sorting: 'asc' | 'desc' | false;
  visible: boolean;

  applyFieldAction(rowIndex: number): this;
  applySingleAction(rowIndex: number, action?: Undeclared): void;
  applyState(state: string, property?: string): this;
  exportSorting(): void;
  getBody(): string;
  getFieldClass(record?: Undeclared): Undeclared;
  getFieldHandler(record: Undeclared): (() => unknown) | undefined;
  getHeader(): string;
  getLabel(record?: Undeclared): any;
  getLabelUnsanitizedHtml(record?: Undeclared): any;
  hasFieldAction(): boolean;
  initFieldClass(): this;
  isSorted(): boolean;
  onSortChange(field: string): void;
  sort(enable?: boolean): this;
  sortAscending(): this;
  sortDescending(): this;
  toggleSorting(): this;
  _getFieldCallback(action: Undeclared): (() => void) | false;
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
  'Magento_Ui/js/grid/columns/column': ComponentClass<GridColumn>;
  'Magento_Ui/js/grid/controls/columns': ComponentClass<GridColumnsControl>;
}
