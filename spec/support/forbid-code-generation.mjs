// Node's --disallow-code-generation-from-strings does not reach the contexts that jest runs specs in. This extends it to them.
import vm from 'node:vm';

const { createContext } = vm;
vm.createContext = (sandbox, options) => createContext(sandbox, { ...options, codeGeneration: { strings: false } });
