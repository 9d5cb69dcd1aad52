import type { JSX } from 'preact';
import { set } from '../state/actions.js';
import { faults, survey } from '../state/surveying.js';
import { SelectField } from '../ui/select-field.js';
import { TextField, type TextFieldProps } from '../ui/text-field.js';
import { levelNoun } from '../work/dials.js';
import type { StudyWork } from '../work/work.js';
import { fieldText, readSetting, settingText, type Field } from './fields.js';

/** What planning has to say of a setting: that it is needed, or what is wrong with it. */
export function remarkOn(name: string): Pick<TextFieldProps, 'fault' | 'request'> {
  const found = faults.value.find(({ place }) => place.field?.split('.')[0] === name && !(place.node ?? place.edge));
  if (found?.facts?.fault !== 'missing-value') return { fault: found?.reason };
  return { request: found.reason.replace(/^missing;? ?/, '') };
}

export function SettingField({ field, work }: { readonly field: Field; readonly work: StudyWork }): JSX.Element {
  const { name, usual, options } = field;
  const [label, value] = [field.label.replace('pressure', levelNoun(work)), fieldText(field, work.study[name])];
  if (options) {
    const chosen = value in options ? value : '';
    return (
      <SelectField
        label={label}
        value={chosen}
        options={options}
        onChange={(next) => set({ [name]: next || undefined })}
      />
    );
  }
  const usualText = (survey.value.units?.height === 'ft' ? field.usualInFeet : undefined) ?? usual;
  const remark = { ...remarkOn(name), ...(value !== '' && { request: undefined }) };
  const unit = field.unit === 'pressure' ? survey.value.units?.pressure : undefined;
  const needed = remark.request === undefined ? undefined : `in ${unit ?? 'any unit'}`;
  return (
    <TextField
      {...{ label, value, ...remark }}
      placeholder={needed ?? (settingText(survey.value.defaults?.[name]) || usualText)}
      onCommit={(text) => set({ [name]: readSetting(field, text, survey.value) })}
    />
  );
}
