<script setup>
import { javascript } from '@codemirror/lang-javascript';
import { Compartment } from '@codemirror/state';
import { oneDark } from '@codemirror/theme-one-dark';
import { lineNumbers } from '@codemirror/view';
import { EditorView, minimalSetup } from 'codemirror';
import { useData } from 'vitepress';
import { onMounted, onUnmounted, ref, shallowRef, watch } from 'vue';
import { EXAMPLES } from './examples.mjs';
import { codeIn, hashOf } from './links.mjs';
import { startRun } from './runner.mjs';

const PAUSE_MS = 400;
/** A longer text is folded, and opens on a click. */
const FOLDED_FROM = 200;
/** In the tab's storage: the latest code that the reader has run. Any other code in the address has come by a link. */
const OWN_CODE = 'playground code';

const { isDark } = useData();
const editorElement = ref();
const outcome = shallowRef({ note: 'Loading the flights…' });
const theme = new Compartment();
const counted = (n, noun) => `${n.toLocaleString('en-US')} ${noun}${n === 1 ? '' : 's'}`;
const sizeOf = ({ rows, hasMore }) => `${hasMore ? 'more than ' : ''}${counted(rows.length, 'row')}`;
const currentTheme = () => (isDark.value ? oneDark : []);
let editor;
let pause;
let stopRun;
let runsAsTyped = true;

function run() {
  const code = editor.state.doc.toString();
  runsAsTyped = true;
  sessionStorage.setItem(OWN_CODE, code);
  outcome.value = { ...outcome.value, note: 'Running…' };
  stopRun?.();
  stopRun = startRun(code, (latest) => (outcome.value = latest));
}

function onEdit({ docChanged, state }) {
  if (!docChanged) return;
  history.replaceState(history.state, '', hashOf(state.doc.toString()));
  clearTimeout(pause);
  if (runsAsTyped) pause = setTimeout(run, PAUSE_MS);
}

function show(code, isOwn) {
  stopRun?.();
  runsAsTyped = isOwn;
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: code } });
  if (!isOwn) outcome.value = { note: 'This code came by a link. Read it, and then press Run.' };
}

function showAddress() {
  const code = codeIn(location.hash);
  if (code === null) show(Object.values(EXAMPLES)[0], true);
  else show(code, code === sessionStorage.getItem(OWN_CODE));
}

onMounted(() => {
  const extensions = [
    minimalSetup,
    lineNumbers(),
    javascript({ typescript: true }),
    theme.of(currentTheme()),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Your chain' }),
    EditorView.updateListener.of(onEdit),
  ];
  editor = new EditorView({ parent: editorElement.value, extensions });
  addEventListener('hashchange', showAddress);
  showAddress();
});

watch(isDark, () => editor.dispatch({ effects: theme.reconfigure(currentTheme()) }));

onUnmounted(() => {
  removeEventListener('hashchange', showAddress);
  clearTimeout(pause);
  stopRun?.();
  editor.destroy();
});
</script>

<template>
  <div class="playground">
    <label>
      Example
      <select @change="show(EXAMPLES[$event.target.value], true)">
        <option v-for="(_code, name) in EXAMPLES" :key="name">{{ name }}</option>
      </select>
    </label>
    <button type="button" @click="run">Run</button>
    <div ref="editorElement" class="editor" />
    <p role="status">
      <template v-if="outcome.note">{{ outcome.note }}</template>
      <template v-else-if="outcome.table">
        Read {{ counted(outcome.rowsRead, 'flight') }}, and gave {{ sizeOf(outcome.table) }}.
        <template v-if="outcome.table.hasMore">The first {{ outcome.table.rows.length }} are shown.</template>
      </template>
      <template v-else-if="!outcome.error">Finished.</template>
    </p>
    <p v-if="outcome.error" role="alert" class="custom-block danger">{{ outcome.error }}</p>
    <pre v-if="outcome.logs?.length" role="log" tabindex="0">{{ outcome.logs.join('\n') }}</pre>
    <p v-if="outcome.plan" class="plan">
      <code>explain()</code>: <samp>{{ outcome.plan }}</samp>
    </p>
    <table v-if="outcome.table" tabindex="0">
      <thead>
        <tr>
          <th v-for="column in outcome.table.columns" :key="column">{{ column }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in outcome.table.rows" :key="i">
          <td v-for="(cell, j) in row" :key="j">
            <details v-if="cell.length > FOLDED_FROM">
              <summary>{{ cell.slice(0, FOLDED_FROM / 4) }}…</summary>
              {{ cell }}
            </details>
            <template v-else>{{ cell }}</template>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
select,
button,
pre,
.editor {
  border: 1px solid var(--vp-c-border);
  border-radius: 6px;
}

select,
button {
  appearance: auto;
  margin-left: 8px;
  padding: 4px 8px;
  font: inherit;
}

select:focus-visible,
button:focus-visible {
  outline: 2px solid var(--vp-c-brand-1);
}

pre {
  max-height: 20em;
  padding: 8px;
  overflow: auto;
  font-size: 14px;
}

details {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

.editor {
  margin-top: 12px;
  overflow: hidden;
  font-size: 14px;
}

p {
  overflow-wrap: anywhere;
}

.danger {
  padding: 12px 16px;
}

td {
  white-space: nowrap;
}
</style>
