import type { Node, NodeOf } from './walk.ts';

export interface Declaration {
  type: 'Variable' | 'Parameter' | 'FunctionName' | 'ClassName' | 'CatchClause' | 'ImportBinding';
  name: NodeOf<'Identifier'>;
  /** The declarator, function, class, clause or specifier. */
  node: Node;
  /** A declarator's statement. */
  parent?: NodeOf<'VariableDeclaration'>;
}

/** What an identifier does to the variable of its name. */
export interface Role {
  declares?: Declaration;
  isRead: boolean;
  isWrite: boolean;
}

const READ: Role = { isRead: true, isWrite: false };
const WRITE: Role = { isRead: false, isWrite: true };
const UPDATE: Role = { isRead: true, isWrite: true };

/** Missing for a key, a label or the like, and for the name of a function or class. Parents must be set. */
export function roleOf(name: NodeOf<'Identifier'>): Role | undefined {
  let hasDefault = false;
  // Up through the patterns that it is a target in, to what gives them their value.
  for (let node: Node = name; ; node = node.parent!) {
    const parent = node.parent as Node;
    switch (parent.type) {
      case 'MemberExpression':
        return parent.object === node || parent.computed ? READ : undefined;
      case 'Property':
      case 'MethodDefinition':
      case 'PropertyDefinition':
      case 'AccessorProperty':
        if (parent.key === node) return parent.computed ? READ : undefined;
        if (parent.parent!.type !== 'ObjectPattern') return READ;
        continue;
      case 'AssignmentPattern':
        if (parent.left !== node) return READ;
        hasDefault = true;
        continue;
      case 'ObjectPattern':
      case 'ArrayPattern':
      case 'RestElement':
        continue;

      case 'VariableDeclarator': {
        if (parent.id !== node) return READ;
        const statement = parent.parent as NodeOf<'VariableDeclaration'>;
        const isLoopVariable = (statement.parent as { left?: Node }).left === statement;
        const hasValue = hasDefault || isLoopVariable || Boolean(parent.init);
        return declaring({ type: 'Variable', name, node: parent, parent: statement }, hasValue);
      }
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        if (parent.id === node) return undefined;
        return parent.body === node ? READ : declaring({ type: 'Parameter', name, node: parent }, hasDefault);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return parent.id === node ? undefined : READ;
      case 'CatchClause':
        return declaring({ type: 'CatchClause', name, node: parent }, hasDefault);
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        return parent.local === node ? declaring({ type: 'ImportBinding', name, node: parent }) : undefined;
      case 'ExportSpecifier':
        return parent.local === node && !(parent.parent as NodeOf<'ExportNamedDeclaration'>).source
          ? READ
          : undefined;

      case 'AssignmentExpression':
        return parent.left !== node ? READ : parent.operator === '=' ? WRITE : UPDATE;
      case 'UpdateExpression':
        return UPDATE;
      case 'ForInStatement':
      case 'ForOfStatement':
        return parent.left === node ? WRITE : READ;

      case 'LabeledStatement':
      case 'BreakStatement':
      case 'ContinueStatement':
      case 'MetaProperty':
      case 'ImportAttribute':
      case 'ExportAllDeclaration':
        return undefined;
      default:
        return READ;
    }
  }
}

function declaring(declares: Declaration, isWrite = false): Role {
  return { declares, isRead: false, isWrite };
}
