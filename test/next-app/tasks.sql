create type status as enum ('todo', 'doing', 'done');

create table tasks (
  id serial primary key,
  title text not null,
  notes text,
  status status not null,
  owner_id integer,
  hours integer not null,
  due_at timestamptz not null
);

-- Each filter leaves out some rows that the others keep, and together they leave two pages.
insert into tasks (title, notes, status, owner_id, hours, due_at)
select 'Task ' || n,
       case when n % 5 > 0 then 'Mend the Roof' end,
       (enum_range(null::status))[n % 3 + 1],
       case when n % 2 = 0 then 1 end,
       n,
       timestamptz '2024-01-01 12:00Z' + n * interval '1 day'
from generate_series(1, 150) n;
