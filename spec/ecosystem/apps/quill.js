// quill imports names from `lodash-es`, and its quill-delta has packages such as `lodash.isequal`, which stay.
import Quill from 'quill';

const quill = new Quill(document.body.appendChild(document.createElement('div')), { formats: ['bold', 'header'] });
quill.setText('Hello world\n');
quill.formatText(0, 5, 'bold', true);
quill.formatLine(0, 1, 'header', 2);
console.log(JSON.stringify([quill.getContents(), quill.getSemanticHTML()]));
