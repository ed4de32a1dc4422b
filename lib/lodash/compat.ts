// This file only re-exports. So a bundler includes `_`, and with it every function, only if a program imports `_`.
export * from './functions';
export * from './whole';
export { _ as default } from './whole';
