// formik imports `lodash-es/<method>`.
import { Field, Form, Formik, getIn, prepareDataForValidation, setIn } from 'formik';
import { createElement as h } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';

const values = setIn({ people: [{ name: 'Ann' }], note: '' }, 'people[1].name', 'Bob');
const form = h(Formik, { initialValues: values, onSubmit() {} }, h(Form, {}, h(Field, { name: 'people[1].name' })));
console.log(JSON.stringify([getIn(values, 'people.0'), prepareDataForValidation(values), renderToStaticMarkup(form)]));
