/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The inside of the engine. Each file keeps its state in a structure that only that file
 * defines, and other files call its functions. The files are listed lowest first, and each
 * calls only the files before it, health.c, and memory.c. Unless a comment says otherwise,
 * only the worker calls these functions.
 */
#ifndef VFD_ENGINE_H
#define VFD_ENGINE_H

#include "engine/feature.h"

/**
 * struct vfd_engine - makes one module match the wanted state
 * @vfd: the display
 * @cmdset: the commands of the module's family
 * @protocol: how the module answers, or NULL if the part lacks %VFD_HAS_REPLIES
 * @channel: the argument for the operations of @protocol. Without one, it is all zeroes.
 * @link: sends bytes to the module
 * @enc: queues commands, and hands them to batch.c
 * @settings: the wanted settings, as they were when this turn began
 */
struct vfd_engine {
	struct vfd *vfd;
	const struct vfd_cmdset *cmdset;
	const struct vfd_protocol *protocol;
	struct vfd_channel *channel;
	struct vfd_link *link;
	struct vfd_encoder enc;
	struct vfd_settings settings;

	/* private: each of these is the state of the file with the same name. */
	struct vfd_batch *batch;
	struct vfd_check *check;
	struct vfd_dark *dark;
	struct vfd_diagnosis *diagnosis;
	struct vfd_eeprom *eeprom;
	struct vfd_feature_list *feature;
	struct vfd_frame *frame;
	struct vfd_health *health;
	struct vfd_held *held;
	struct vfd_pace *pace;
	struct vfd_refresh *refresh;
	struct vfd_saver_state *saver;
	struct vfd_schedule *schedule;
	struct vfd_speed_limit *speed;
	struct vfd_turn *turn;
	struct vfd_watch *watch;
};

/* What users have asked for since the last turn */
struct vfd_requests {
	bool reset;
	bool edited;	/* the wanted state has changed */
};

struct work_struct;

/* Each file's probe function allocates the file's state. */

/* feature.c */
int vfd_feature_list_probe(struct vfd_engine *engine);
ktime_t vfd_features_due(struct vfd_engine *engine);
enum vfd_fault vfd_features_work(struct vfd_engine *engine);
unsigned int vfd_features_batch_size(struct vfd_engine *engine);
enum vfd_fault vfd_features_poll(struct vfd_engine *engine);
void vfd_features_prepare(struct vfd_engine *engine, struct vfd_stack *stack);
void vfd_features_add_layers(struct vfd_engine *engine, struct vfd_stack *stack);
void vfd_features_diagnose(struct vfd_engine *engine, struct seq_buf *line);
struct vfd_feature *vfd_player(struct vfd_engine *engine);
struct vfd_player_status vfd_player_status(struct vfd_engine *engine);

/* schedule.c. Other threads call the first four functions; only the worker calls the rest. */
int vfd_schedule_probe(struct vfd_engine *engine, void (*turn)(struct vfd_engine *engine));
bool vfd_schedule_queue(struct vfd_engine *engine, struct work_struct *work);
void vfd_schedule_flush(struct vfd_engine *engine);
void vfd_schedule_wake_waiters(struct vfd_engine *engine);
bool vfd_schedule_begin_turn(struct vfd_engine *engine, struct vfd_requests *requests);
void vfd_schedule_reset_taken(struct vfd_engine *engine);
void vfd_schedule_shown(struct vfd_engine *engine, const struct vfd_progress *progress);
void vfd_schedule_end_turn(struct vfd_engine *engine, ktime_t next);

/* held.c */
int vfd_held_probe(struct vfd_engine *engine);
void vfd_held_clear(struct vfd_engine *engine);
void vfd_held_light(struct vfd_engine *engine, bool power);
void vfd_held_repeat_light(struct vfd_engine *engine);
void vfd_held_show(struct vfd_engine *engine, const struct vfd_stack *stack,
		   const struct vfd_scene *scene);
unsigned int vfd_held_last_price(const struct vfd_engine *engine);
unsigned int vfd_held_price(struct vfd_engine *engine, const struct vfd_dots *from,
			    const struct vfd_scene *scene, bool *shifts);
void vfd_held_repeat_area(struct vfd_engine *engine, const struct vfd_rect *area);
void vfd_held_start_player(struct vfd_engine *engine);
bool vfd_held_by_player(const struct vfd_engine *engine);
void vfd_held_note_drawing(struct vfd_engine *engine);
ktime_t vfd_drawn_at(const struct vfd_engine *engine);
ktime_t vfd_drawing_pauses_at(const struct vfd_engine *engine);
ktime_t vfd_drawing_ends_at(const struct vfd_engine *engine);
ktime_t vfd_redraw_at(const struct vfd_engine *engine);
void vfd_redraw_on_time(struct vfd_engine *engine, ktime_t when);
ktime_t vfd_step_at(const struct vfd_engine *engine);
void vfd_redraw_cancel(struct vfd_engine *engine);

/* upkeep.c */
#define VFD_NARROW_SLICE	8U
#define VFD_WIDE_SLICE		32U

unsigned int vfd_upkeep_us(const struct vfd_engine *engine, unsigned int step_us);
unsigned int vfd_upkeep_slice_width(const struct vfd_engine *engine);
ktime_t vfd_upkeep_ends_at(const struct vfd_engine *engine);
bool vfd_upkeep_in_lull(const struct vfd_engine *engine);

/* check.c */
int vfd_check_probe(struct vfd_engine *engine);
bool vfd_may_answer(const struct vfd_engine *engine);
enum vfd_fault vfd_check_replies(struct vfd_engine *engine, bool patient);
enum vfd_fault vfd_check_restart(struct vfd_engine *engine);
ktime_t vfd_checked_at(const struct vfd_engine *engine);
ktime_t vfd_unchecked_since(const struct vfd_engine *engine);
void vfd_note_unchecked(struct vfd_engine *engine, ktime_t when);
void vfd_forget_unchecked(struct vfd_engine *engine);

/* batch.c */
int vfd_batch_probe(struct vfd_engine *engine);
void vfd_batch_limit(struct vfd_engine *engine);
unsigned int vfd_batch_slowdown(const struct vfd_engine *engine);
void vfd_batch_begin_update(struct vfd_engine *engine, unsigned int own_checks, bool hurried);
enum vfd_fault vfd_batch_end_update(struct vfd_engine *engine);
bool vfd_batch_owes_check(const struct vfd_engine *engine);
enum vfd_fault vfd_batch_settle(struct vfd_engine *engine);
enum vfd_fault vfd_batch_flush_alone(struct vfd_engine *engine, void (*queue)(struct vfd_engine *));
u64 vfd_batch_sending_ns(const struct vfd_engine *engine);

/* eeprom.c */
int vfd_eeprom_probe(struct vfd_engine *engine);
void vfd_eeprom_begin_start(struct vfd_engine *engine);
ktime_t vfd_eeprom_due(const struct vfd_engine *engine);
enum vfd_fault vfd_eeprom_relock(struct vfd_engine *engine);
bool vfd_eeprom_owes_lock(const struct vfd_engine *engine);

/* speed.c */
int vfd_speed_probe(struct vfd_engine *engine);
void vfd_speed_count_fault(struct vfd_engine *engine);
void vfd_speed_forget_faults(struct vfd_engine *engine);
bool vfd_speed_is_limited(const struct vfd_engine *engine);
enum vfd_fault vfd_speed_choose(struct vfd_engine *engine);
enum vfd_fault vfd_speed_choose_late(struct vfd_engine *engine);

/* diagnosis.c */
int vfd_diagnosis_probe(struct vfd_engine *engine);
void vfd_diagnose(struct vfd_engine *engine, bool back_online);

/* saver.c */
int vfd_saver_probe(struct vfd_engine *engine);
bool vfd_saver_runs(const struct vfd_engine *engine);
void vfd_saver_forget(struct vfd_engine *engine);
enum vfd_fault vfd_saver_start(struct vfd_engine *engine);
enum vfd_fault vfd_saver_end(struct vfd_engine *engine);

/* dark.c */
int vfd_dark_probe(struct vfd_engine *engine);
void vfd_dark_begin_start(struct vfd_engine *engine);
void vfd_dark_after_reset(struct vfd_engine *engine);
enum vfd_fault vfd_dark_repeat(struct vfd_engine *engine);
enum vfd_fault vfd_dark_guard(struct vfd_engine *engine);
bool vfd_dark_defers_update(const struct vfd_engine *engine);
enum vfd_fault vfd_dark_keep(struct vfd_engine *engine);

/* pace.c */
int vfd_pace_probe(struct vfd_engine *engine);
bool vfd_pace_prepare(struct vfd_engine *engine, const struct vfd_stack *stack,
		      struct vfd_scene *scene);
void vfd_pace_finish(struct vfd_engine *engine, u32 spent_us);

/* frame.c. Any thread that holds the edit lock may call the three functions after the probe. */
int vfd_frame_probe(struct vfd_engine *engine);
void vfd_frame_begin_stack(struct vfd_engine *engine, const struct vfd_settings *settings,
			   struct vfd_stack *stack);
void vfd_frame_apply_orbit(const struct vfd_engine *engine, struct vfd_dots *dots);
bool vfd_frame_uses_rom(const struct vfd_engine *engine);
enum vfd_fault vfd_frame_draw(struct vfd_engine *engine, bool power, bool borrowed,
			      struct vfd_progress *progress);

/* refresh.c */
int vfd_refresh_probe(struct vfd_engine *engine);
enum vfd_fault vfd_refresh_begin(struct vfd_engine *engine);
ktime_t vfd_refresh_ended_at(const struct vfd_engine *engine);
ktime_t vfd_refresh_due(const struct vfd_engine *engine);
enum vfd_fault vfd_refresh_piece(struct vfd_engine *engine);

/* watch.c */
int vfd_watch_probe(struct vfd_engine *engine);
ktime_t vfd_watch_due(const struct vfd_engine *engine);
enum vfd_fault vfd_watch_guard(struct vfd_engine *engine);
void vfd_watch_note_call(struct vfd_engine *engine);
enum vfd_fault vfd_watch(struct vfd_engine *engine);

/* start.c */
enum vfd_fault vfd_start_to_command(struct vfd_engine *engine);
enum vfd_fault vfd_start(struct vfd_engine *engine);

/* halt.c. These run in the thread that has paused the worker. */
void vfd_halt_tidy(struct vfd_engine *engine);
void vfd_halt_await_idle(struct vfd_engine *engine);
void vfd_halt_darken(struct vfd_engine *engine);

/* turn.c */
int vfd_turn_probe(struct vfd_engine *engine);
void vfd_turn_fault(struct vfd_engine *engine, enum vfd_fault fault);
void vfd_turn(struct vfd_engine *engine);

#endif
