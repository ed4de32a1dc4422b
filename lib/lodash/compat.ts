// Only re-exports, so that a bundler reaches `_`, and with it every function, just for those who ask for it.
export * from './functions';
export * from './whole';
export { _ as default } from './whole';
