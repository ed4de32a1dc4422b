// The least that an application takes of lodash.
import debounce from 'lodash/debounce';

const log = debounce((text) => console.log(JSON.stringify(text)), 1);
log('first');
log('last');
