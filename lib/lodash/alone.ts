// In a bundle, `lodash/template`, `lodash/templateSettings` and `lodash/mixin` are redirected here. Like lodash's own
// method modules, they work without `_`.
import { mixinFor } from './chain/mixin';
import { createWrapperClass } from './chain/wrapper';
import { escape } from './functions/strings';
import { templateFor, templateSettingsFor } from './template';

export const templateSettings = templateSettingsFor({ escape });
export const template = templateFor({ templateSettings });
export const mixin = mixinFor(...createWrapperClass());
