// yup 0.32 imports five of `lodash/<method>`.
import { array, number, object, string } from 'yup';

const schema = object({ firstName: string().required(), scores: array().of(number().min(0)) }).camelCase();
let errors;
try {
  schema.validateSync({ scores: [1, -2] }, { abortEarly: false });
} catch (error) {
  errors = error.errors;
}
console.log(JSON.stringify([schema.cast({ first_name: 'Ann', scores: ['3'] }), errors, schema.describe().fields]));
