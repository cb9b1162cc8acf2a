// Alarms: callbacks that run once some wall time has passed, when the machine next polls signals.
#pragma once

#include "core/machine.h"

// It runs inside handle_signals(), so at any poll: it may print or throw, but must bind nothing.
typedef void AlarmAction(Machine *m, void *data);

// Calls the action after `seconds`, and then every `period` seconds unless that is 0.
// Returns a number for cancel_alarm(), which is never 0 and never used again.
int64_t set_alarm(Machine *m, double seconds, double period, AlarmAction *action, void *data);
// Does nothing if the alarm is over.
void cancel_alarm(Machine *m, int64_t alarm);
// The action that throws time_limit_exceeded.
AlarmAction time_is_up;

// For the child of a fork, which has neither its parent's thread nor any business with its alarms.
void forget_alarms(Machine *m);
// From now on an alarm rings only when it is told to: the first that is due, at once.
void hold_alarms(Machine *m);
void ring_next_alarm(Machine *m);

// Lets a run stop gently: the next interrupt calls the action, and only a further one throws
// '$unwind'(interrupt). NULL takes the action away.
void on_next_interrupt(Machine *m, AlarmAction *action, void *data);
// Whether such an action has ever run. If so, the host should end as after an interrupt.
bool interrupt_was_deferred(Machine *m);

// Seconds on a clock that never goes back, since 1970 began, and of this thread's processor time.
double wall_seconds(void);
double calendar_seconds(void);
double cpu_seconds(void);
