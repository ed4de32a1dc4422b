<script setup>
import { javascript } from '@codemirror/lang-javascript';
import { EditorView, minimalSetup } from 'codemirror';
import { onMounted, onUnmounted, ref, shallowRef } from 'vue';
import { EXAMPLES } from './examples.mjs';
import { Runner } from './runner.mjs';

const PAUSE_MS = 400;

const editorElement = ref();
const outcome = shallowRef({ note: 'Loading the flights…' });
const runner = new Runner((latest) => (outcome.value = latest));
const counted = (n, noun) => `${n.toLocaleString('en-US')} ${noun}${n === 1 ? '' : 's'}`;
let editor;
let pause;

function runAfterPause({ docChanged, state }) {
  if (!docChanged) return;
  clearTimeout(pause);
  pause = setTimeout(() => {
    outcome.value = { ...outcome.value, note: 'Running…' };
    runner.run(state.doc.toString());
  }, PAUSE_MS);
}

function show(example) {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: EXAMPLES[example] } });
}

onMounted(() => {
  const extensions = [
    minimalSetup,
    javascript(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Your chain' }),
    EditorView.updateListener.of(runAfterPause),
  ];
  editor = new EditorView({ parent: editorElement.value, extensions });
  show(Object.keys(EXAMPLES)[0]);
});

onUnmounted(() => {
  clearTimeout(pause);
  runner.stop();
  editor.destroy();
});
</script>

<template>
  <div class="playground">
    <label>
      Example
      <select @change="show($event.target.value)">
        <option v-for="(_code, name) in EXAMPLES" :key="name">{{ name }}</option>
      </select>
    </label>
    <div ref="editorElement" class="editor" />
    <p role="status">
      <template v-if="outcome.note">{{ outcome.note }}</template>
      <template v-else-if="outcome.table">
        Read {{ counted(outcome.rowsRead, 'flight') }}, and gave {{ counted(outcome.table.count, 'row') }}.
        <template v-if="outcome.table.count > outcome.table.rows.length">
          The first {{ outcome.table.rows.length }} are shown.
        </template>
      </template>
    </p>
    <p v-if="outcome.error" role="alert" class="custom-block danger">{{ outcome.error }}</p>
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
          <td v-for="(cell, j) in row" :key="j">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
select,
.editor {
  border: 1px solid var(--vp-c-border);
  border-radius: 6px;
}

select {
  appearance: auto;
  margin-left: 8px;
  padding: 4px 8px;
  font: inherit;
}

/* The editor's colours are made for a light background. */
.editor {
  margin-top: 12px;
  padding: 4px;
  background: white;
  color: #1b1b1f;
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
